"""One antenna for the receiver and the harvester.

The closed forms for a linear harvester and a Gaussian signal are those of Zhou, Zhang and Ho, IEEE
Trans. Commun. 61(11), 2013.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import logit

from swipt_core.constellations.constellation import ComputeConstellation
from swipt_core.constellations.settings import ConstellationSettings
from swipt_core.errors import InputError
from swipt_core.harvesters.closed_forms import ClosedFormHarvester
from swipt_core.harvesters.description import LinearModel, LogisticModel
from swipt_core.link.budget import fading_factors
from swipt_core.link.description import Fading, Link
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.settings import RegionSettings
from swipt_core.regions.sharing.choice import antennas_for
from swipt_core.regions.sharing.search import best_share, largest_share
from tests.core.characterized import envelope
from tests.core.regions import checks
from tests.core.regions.checks import CARRIER_HZ, codes, watts

LINEAR = ClosedFormHarvester(LinearModel(type="linear", efficiency=0.5))
LOGISTIC = ClosedFormHarvester(
    LogisticModel(type="logistic", saturation_w=1e-4, steepness_per_w=3e4, midpoint_w=2e-4)
)
SHARINGS = ("power_splitting", "time_switching")
RANKED = ["state_known", "bursts", "state_unknown", "memoryless"]
# 0.1 mW arrives on average, 10 dB above the two noises together.
PATH = {"average_power_dbm": 30, "peak_power_dbm": 42, "harvester_gain_db": -40}
NOISES = {"noise_dbm": -22, "antenna_noise_dbm": -24}
RECEIVED_W, OWN_W, ANTENNA_W = 1e-4, watts(-22), watts(-24)
CIRCUIT_PATH = {"harvester_gain_db": -60, "noise_dbm": -45, "antenna_noise_dbm": -50}


def region(harvester, link, **settings):
    return checks.region(harvester, link, **{"solver": "compiled"} | settings)


def shared(sharing, **changes):
    return Link(**PATH | NOISES | changes, sharing=sharing)


def separate(link, to_harvester=1.0, to_receiver=1.0):
    """The same gains and noise, with none of the fields of a shared antenna."""
    noise_w = watts(link.noise_dbm) + to_receiver * watts(link.antenna_noise_dbm)
    return Link(
        peak_power_dbm=link.peak_power_dbm,
        average_power_dbm=link.average_power_dbm,
        harvester_gain_db=link.harvester_gain_db + 10 * math.log10(to_harvester),
        receiver_gain_db=link.harvester_gain_db + 10 * math.log10(to_receiver),
        noise_dbm=10 * math.log10(noise_w) + 30,
    )


def circuit(duration_s=1e-5):
    return envelope("half-wave-m13dbm", duration_s)


def split_share(rate_bit, received_w=RECEIVED_W):
    snr = 2**rate_bit - 1
    return 1 - snr * OWN_W / (received_w - snr * ANTENNA_W)


def gaussian_bit(received_w):
    return math.log2(1 + received_w / (OWN_W + ANTENNA_W))


def test_a_splitter_matches_its_closed_form():
    found = region(LINEAR, shared("power_splitting"), rates_bit=[0, 0.3, 1, 2, 3, 3.3])
    assert found.result.capacity_bit == pytest.approx(gaussian_bit(RECEIVED_W), rel=1e-3)
    assert found.result.snr_db == pytest.approx(10 * math.log10(RECEIVED_W / (OWN_W + ANTENNA_W)))
    for curve in found.result.curves:
        for point in curve.points:
            share = split_share(point.required_bit)
            assert point.status == "optimal"
            assert point.harvester_share == pytest.approx(share, rel=0.005)
            assert point.power_w == pytest.approx(0.5 * share * RECEIVED_W, rel=0.005)


def test_a_switch_at_constant_power_gives_the_straight_line():
    asked = {"schemes": ["state_unknown", "memoryless"], "rates_bit": [0, 0.3, 1, 2, 3, 3.3]}
    for curve in region(LINEAR, shared("time_switching"), **asked).result.curves:
        for point in curve.points:
            share = 1 - point.required_bit / gaussian_bit(RECEIVED_W)
            assert point.status == "optimal"
            assert point.harvester_share == pytest.approx(share, rel=0.005)
            assert point.power_w == pytest.approx(0.5 * share * RECEIVED_W, rel=0.005)


def test_a_switch_that_moves_power_harvests_at_the_peak_with_what_decoding_leaves():
    asked = {"schemes": ["state_known", "bursts"], "rates_bit": [1, 2, 3]}
    peak_w = watts(42 - 40)

    def spare_bit(share, rate_bit):
        return (1 - share) * gaussian_bit((RECEIVED_W - share * peak_w) / (1 - share)) - rate_bit

    for curve in region(LINEAR, shared("time_switching"), **asked).result.curves:
        for point in curve.points:
            share = brentq(spare_bit, 0, RECEIVED_W / peak_w, args=(point.required_bit,))
            assert point.status == "optimal"
            assert point.harvester_share == pytest.approx(share, rel=0.005)
            assert point.power_w == pytest.approx(0.5 * share * peak_w, rel=0.005)


@pytest.mark.parametrize("harvester", [LINEAR, LOGISTIC])
@pytest.mark.parametrize("sharing", SHARINGS)
def test_sharing_never_beats_a_separate_receiver_on_the_same_path(harvester, sharing):
    link, asked = shared(sharing), {"schemes": ["bursts", "memoryless"], "amplitudes": 24}
    found = region(harvester, link, points=5, **asked)
    rates_bit = [point.required_bit for point in found.details["bursts"]]
    apart = region(harvester, separate(link), rates_bit=rates_bit, **asked)
    assert found.result.capacity_bit == pytest.approx(apart.result.capacity_bit)
    checks.assert_in_order(found)
    for scheme, points in found.details.items():
        assert (points[0].harvester_share, points[-1].harvester_share) == (1, 0)
        assert points[0].power_w == pytest.approx(apart.details[scheme][0].power_w, rel=1e-5)
        assert (points[0].rate_bit, points[-1].power_w) == (0, 0)
        for point, other in zip(points[1:], apart.details[scheme][1:], strict=True):
            assert point.power_w < other.power_w


def test_a_split_point_is_that_of_separate_antennas_at_the_best_of_all_shares():
    link, asked = Link(**CIRCUIT_PATH, sharing="power_splitting"), {"rates_bit": [5]}
    found = region(circuit(), link, schemes=[*RANKED, "baseline"], amplitudes=32, **asked)
    checks.assert_in_order(found)

    def power_w(scheme, share):
        apart = region(
            circuit(), separate(link, share, 1 - share), schemes=[scheme], amplitudes=32, **asked
        )
        return apart.details[scheme][0].power_w or 0.0

    for (point,) in found.details.values():
        assert point.status == "optimal" and point.replay.agrees
        checks.assert_feasible(point, separate(link, 1, 1 - point.harvester_share))
    for scheme in ("state_known", "state_unknown"):
        (point,) = found.details[scheme]
        assert point.power_w == pytest.approx(power_w(scheme, point.harvester_share), rel=1e-3)
    scanned_w = [power_w("state_unknown", share) for share in 1 - np.geomspace(0.02, 0.7, 14)]
    assert 0.999 * max(scanned_w) < point.power_w < 1.01 * max(scanned_w)


@pytest.fixture(scope="module")
def switched():
    link = Link(**CIRCUIT_PATH, sharing="time_switching")
    return link, region(circuit(), link, schemes=RANKED, rates_bit=[2, 6], amplitudes=32)


@pytest.mark.slow
def test_each_mode_behind_a_switch_either_harvests_or_decodes(switched):
    link, found = switched
    checks.assert_in_order(found)
    for scheme, points in found.details.items():
        for point in points:
            *harvesting, decoding = point.schedule.modes
            amplitudes = np.array(point.amplitudes_sqrt_w)
            assert point.status == "optimal" and point.replay.error < 0.01
            assert {(mode.harvester_share, mode.rate_bit) for mode in harvesting} == {(1, 0)}
            assert decoding.harvester_share == 0 and decoding.voltages[-1].high_v < 1e-3
            assert point.harvester_share == pytest.approx(1 - decoding.share)
            centres = amplitudes * math.sqrt(2e-6 / watts(separate(link).noise_dbm))
            rate_bit = decoding.share * checks.rate_bit(centres, checks.joint_of(decoding))
            assert point.rate_bit == pytest.approx(rate_bit, abs=3e-5)
            assert point.rate_bit >= point.required_bit * (1 - 1e-8)
            modes, limit_w = point.schedule.modes, watts(42) * (1 + 1e-8)
            sent_w = np.array([(checks.joint_of(mode) @ amplitudes**2).sum() for mode in modes])
            assert sent_w @ [mode.share for mode in modes] <= limit_w
            assert (sent_w.max() > limit_w) == (scheme in ("state_known", "bursts"))


def test_a_switched_frame_delivers_its_power_symbol_by_symbol(switched):
    point, generator = switched[1].details["bursts"][1], np.random.default_rng(1)
    received = np.array(point.amplitudes_sqrt_w) * 1e-3
    voltages_v, total_w = np.zeros(8), 0.0
    for mode in point.schedule.modes:
        # The capacitor is empty long before the receiver's turn ends.
        for _ in range(mode.symbols if mode.harvester_share else 50):
            symbols = generator.choice(received, 8, p=mode.distribution) * mode.harvester_share
            voltages_v, power_w = circuit().step(voltages_v, symbols)
            total_w += power_w.mean()
    assert total_w / point.schedule.frame_symbols == pytest.approx(point.power_w, rel=0.005)


def test_replay_refutes_a_switch_that_harvests_while_it_decodes():
    link = Link(**CIRCUIT_PATH, sharing="time_switching")
    settings = RegionSettings(solver="compiled", amplitudes=32)
    switch = antennas_for(Scenario(circuit(), link, CARRIER_HZ, settings), 50)
    signal = switch.solve(["memoryless"], [3.0])["memoryless"][0].signal
    assert switch.replayer(signal, 0).replay(signal).agrees
    unswitched = tuple(replace(mode, harvester_share=None) for mode in signal.modes)
    assert not switch.replayer(signal, 0).replay(replace(signal, modes=unswitched)).agrees


def test_a_short_frame_and_a_faster_switch_are_reported():
    link = Link(sharing="time_switching", harvester_distance_m=2, noise_dbm=-30)
    asked = {"schemes": ["state_unknown"], "rates_bit": [4], "amplitudes": 32}
    slow = region(circuit(1e-6), link, **asked)
    short = region(circuit(1e-6), link, max_frame_s=2e-5, **asked)
    (point,) = short.details["state_unknown"]
    assert "faster_switch_gains" in codes(slow)
    assert point.frame_s <= 2e-5 and point.replay.agrees and point.rate_bit >= 4
    assert point.power_w > 1.05 * slow.details["state_unknown"][0].power_w
    (point,) = region(circuit(1e-6), link, max_frame_s=1e-6, **asked).details["state_unknown"]
    assert point.status == "failed" and "max_frame_s" in point.message


def test_under_fading_both_get_the_harvesters_draw():
    fading, link = Fading(realizations=8, rician_k=3), shared("power_splitting")
    found = region(LINEAR, link, schemes=["memoryless"], points=3, fading=fading)
    received_w = RECEIVED_W * fading_factors(fading, 8)[:, 1]
    rates_bit = np.array([gaussian_bit(each) for each in received_w])
    shares, point = split_share(rates_bit / 2, received_w), found.details["memoryless"][1]
    assert found.result.capacity_bit == pytest.approx(rates_bit.mean(), rel=1e-3)
    assert point.harvester_share == pytest.approx(shares.mean(), rel=0.005)
    assert point.power_w == pytest.approx(0.5 * (shares * received_w).mean(), rel=0.005)


@pytest.mark.parametrize("sharing", SHARINGS)
@pytest.mark.parametrize("fading", [None, {"realizations": 2}])
def test_workers_give_the_same_region_as_one_process(sharing, fading):
    def build():
        asked = {"rates_bit": [0, 3, 30], "amplitudes": 12, "states": 20, "fading": fading}
        link = Link(**CIRCUIT_PATH, sharing=sharing)
        return checks.work(circuit(), link, schemes=["bursts"], solver="compiled", **asked)

    found = build().compute()
    assert checks.without_times(checks.through_json(build)) == checks.without_times(found)
    points = found.details["bursts"]
    assert [point.status for point in points] == ["optimal", "optimal", "infeasible"]
    assert points[1].replay.agrees and 0 < points[1].harvester_share < 1


@pytest.mark.parametrize("sharing", SHARINGS)
def test_cvxpy_confirms_a_point(sharing):
    asked = {"schemes": ["bursts"], "rates_bit": [2], "amplitudes": 16}
    ours, theirs = (
        region(LOGISTIC, shared(sharing), solver=solver, **asked).details["bursts"][0]
        for solver in ("compiled", "cvxpy")
    )
    assert (theirs.solver, theirs.status) == ("cvxpy", "optimal")
    assert theirs.power_w == pytest.approx(ours.power_w, rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_the_search_finds_smooth_peaks_and_corners_near_either_end(seed):
    generator = np.random.default_rng(seed)
    top = generator.uniform(-8, 16)
    peak = top - generator.choice([0, 1, 1]) * generator.uniform(0, 8)
    bends, exponent = generator.uniform(0.02, 0.5, 2), generator.choice([1, 2])

    def power_w(share):
        off = logit(share) - peak
        return 1 / (1 + bends[int(off > 0)] * abs(off) ** exponent)

    largest = largest_share(lambda share: 50 + top - logit(share), 50.0, {0.0: 80.0})
    assert top - 1e-3 < logit(largest) <= top
    best = best_share(power_w, largest, 1e-3)
    assert best.gap == 0 and power_w(best.share) > 0.998


def test_a_separate_link_keeps_its_dump_and_adds_antenna_noise_to_the_receivers():
    assert not {"sharing", "antenna_noise_dbm"} & set(Link().model_dump())
    link = shared("separate", receiver_gain_db=-40)
    asked = {"schemes": ["memoryless"], "rates_bit": [3], "amplitudes": 16}
    noisy, same = (region(LOGISTIC, each, **asked).result for each in (link, separate(link)))
    assert noisy.snr_db == pytest.approx(same.snr_db)
    assert noisy.curves[0].points[0].power_w == pytest.approx(same.curves[0].points[0].power_w)
    assert noisy.curves[0].points[0].harvester_share is None


def test_a_receivers_own_path_is_said_to_be_unused():
    asked = {"schemes": ["memoryless"], "rates_bit": [1], "amplitudes": 16}
    plain = region(LINEAR, shared("time_switching"), **asked)
    moved = region(LINEAR, shared("time_switching", receiver_distance_m=5), **asked)
    assert checks.without_times(moved) == checks.without_times(plain)
    assert set(codes(moved)) - set(codes(plain)) == {"receiver_path_unused"}


def test_scheme_one_on_bins_has_no_schedule_to_switch():
    with pytest.raises(InputError, match="a time switch is a schedule"):
        checks.work(circuit(), Link(sharing="time_switching"), discretization="bins")


def test_a_constellation_counts_antenna_noise_and_refuses_a_shared_antenna():
    def rate_bit(link):
        settings = ConstellationSettings(family="psk", order=8)
        return ComputeConstellation(LINEAR, link, CARRIER_HZ, settings).compute().result.rate_bit

    link = shared("separate", receiver_gain_db=-40)
    assert rate_bit(link) == pytest.approx(rate_bit(separate(link)))
    with pytest.raises(InputError, match="separate"):
        rate_bit(shared("power_splitting"))
