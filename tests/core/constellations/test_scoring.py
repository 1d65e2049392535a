import numpy as np
import pytest
from scipy.optimize import brentq

from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.constellations.families import standard_points
from swipt_core.constellations.harvest import converged_power
from swipt_core.constellations.rate import FINE, ROUGH, finite_rate
from swipt_core.constellations.replay import replay, simulated_rate_nat
from swipt_core.constellations.results import RatePower
from swipt_core.constellations.rings import Limits
from swipt_core.constellations.symbols import LEHMER_PERIOD, draw_indices, draw_symbols
from swipt_core.link.description import Link
from swipt_core.link.information import NAT_PER_BIT
from tests.core.characterized import envelope, table

CIRCUIT = "half-wave-m13dbm"
AMPLITUDES = np.array([0.0, 0.004, 0.013])
SHARES = np.array([0.5, 0.3, 0.2])


def random_points(seed, radius):
    generator = np.random.default_rng(seed)
    count = generator.integers(2, 40)
    points = generator.normal(0, radius, (count, 2)) @ [1, 1j]
    # A close pair, so that even a strong link confuses something.
    return np.append(points, points[0] + 0.7 * min(radius, 1)), generator.dirichlet(
        [1] * (count + 1)
    )


@pytest.mark.parametrize(("seed", "radius"), list(enumerate([1e-3, 0.3, 1, 3, 10, 1e3, 1e7])))
def test_the_monte_carlo_receiver_confirms_the_quadrature(seed, radius):
    points, probabilities = random_points(seed, radius)
    exact = finite_rate(points, probabilities).nat
    simulated, standard_error = simulated_rate_nat(points, probabilities, 20_000, seed)
    assert standard_error < 0.01 * exact
    assert simulated == pytest.approx(exact, abs=4 * standard_error)
    assert finite_rate(points, probabilities, FINE).nat == pytest.approx(exact, abs=1e-5)
    assert finite_rate(points, probabilities, ROUGH).nat == pytest.approx(exact, abs=7e-4)


@pytest.mark.parametrize("radius", [2, 500])
def test_the_rates_gradients_match_differences(radius):
    points, probabilities = random_points(1, radius)
    rate, step = finite_rate(points, probabilities), 1e-5
    first, second = np.eye(2, len(points))
    moved = finite_rate(points + step * (1 + 2j) * first, probabilities).nat
    slope = rate.by_position[0].real + 2 * rate.by_position[0].imag
    assert (moved - rate.nat) / step == pytest.approx(slope, abs=1e-5)
    shifted = finite_rate(points, probabilities + step * (first - second)).nat
    slope = rate.by_probability @ (first - second)
    assert (shifted - rate.nat) / step == pytest.approx(slope, abs=5e-3)


@pytest.mark.parametrize("load_f", [1e-6, 1e-2])
def test_a_large_capacitor_sits_where_the_mean_current_balances(load_f):
    slow = EnvelopeHarvester(table(CIRCUIT), 1e4, load_f, 1e-7)
    quick = envelope(CIRCUIT, 1e-11)
    balance_v = brentq(lambda v: SHARES @ (quick.step(v, AMPLITUDES)[0] - v), 0, 0.5)
    power = converged_power(slow, AMPLITUDES, SHARES)
    assert power.power_w == pytest.approx(balance_v**2 / 1e4, rel=1e-4)
    assert power.error < 1e-4


def test_long_symbols_give_the_mean_of_the_steady_powers():
    harvester = envelope(CIRCUIT, 1.0)
    steady_w = SHARES @ harvester.steady_power_w(AMPLITUDES)
    assert converged_power(harvester, AMPLITUDES, SHARES).power_w == pytest.approx(
        steady_w, rel=1e-4
    )


@pytest.mark.parametrize(("load_f", "duration_s"), [(1e-9, 1e-7), (1e-9, 2e-6), (1e-4, 1e-6)])
def test_replay_confirms_a_true_claim_and_refutes_a_false_one(load_f, duration_s):
    harvester = EnvelopeHarvester(table(CIRCUIT), 1e4, load_f, duration_s)
    limits = Limits.of(Link(), 2.45e9)
    points = AMPLITUDES / limits.harvested_sqrt_w + 0j
    rate_bit = finite_rate(points, SHARES).nat / NAT_PER_BIT
    power_w = converged_power(harvester, AMPLITUDES, SHARES).power_w

    def replayed(rate_bit, power_w):
        claim = RatePower(rate_bit=rate_bit, power_w=power_w)
        return replay(harvester, limits, points, SHARES, claim, seed=0)

    honest = replayed(rate_bit, power_w)
    assert honest.agrees and honest.error < 0.003
    assert (honest.start_v > 0) == (load_f > 1e-9)
    if duration_s == 2e-6:
        assert not replayed(rate_bit, 1.05 * power_w).agrees
        assert not replayed(1.05 * rate_bit, power_w).agrees


def test_a_stream_is_seeded_and_holds_each_point_in_proportion_to_its_probability():
    points = standard_points("qam", 64)
    probabilities = np.random.default_rng(0).dirichlet(np.ones(64))
    stream = draw_indices(points, probabilities, 5000, seed=1)
    assert np.abs(np.bincount(stream, minlength=64) - 5000 * probabilities).max() <= 1
    assert np.array_equal(stream, draw_indices(points, probabilities, 5000, seed=1))
    assert not np.array_equal(stream, draw_indices(points, probabilities, 5000, seed=2))


def test_a_seed_gives_the_symbols_that_it_gave_in_release_0_2_0():
    points, probabilities = np.array([3, 0, 2, 1]) + 0j, np.array([0.1, 0.4, 0.2, 0.3])
    assert draw_indices(points, probabilities, 10, 5).tolist() == [2, 3, 1, 1, 1, 3, 1, 0, 3, 2]
    shuffled, lehmer = (draw_symbols(points, probabilities, n, 5) for n in (10, LEHMER_PERIOD))
    assert shuffled.tolist() == [3, 2, 1, 0, 1, 0, 0, 2, 1, 0]
    assert lehmer[:10].tolist() == [2, 1, 1, 2, 0, 0, 0, 1, 1, 1]
