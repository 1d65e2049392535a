"""Regions of a harvester whose output is held, so that its power has either sign."""

import re
from dataclasses import replace

import cvxpy as cp
import numpy as np
import pytest
from scipy.stats import rice

from swipt_core.link.description import Link
from swipt_core.plots.schedules import plot_schedule
from tests.core.regions.checks import assert_feasible, assert_in_order, codes, region, watts
from tests.core.regions.toy import ToyHeld

SCHEMES = ["state_known", "bursts", "state_unknown", "memoryless", "baseline"]
SHARINGS = ["separate", "power_splitting", "time_switching"]
LINK = Link(receiver_gain_db=-97, harvester_gain_db=-60)
SMALL = {"amplitudes": 24, "solver": "compiled"}


def points_of(found):
    return [point for points in found.details.values() for point in points]


def power_warnings(found):
    return [notice.message for notice in found.warnings if notice.code == "no_net_power"]


def assert_unflagged(found):
    assert set(codes(found)) <= {"no_net_power", "coarse_amplitudes", "few_draws"}
    assert (found.result.check_error or 0) < 1e-4
    assert_in_order(found)
    for point in points_of(found):
        assert point.status == "optimal" and point.replay.agrees
        assert point.bound_w is None or 0 <= point.bound_w - point.power_w < 1e-9


def link_with(sharing):
    if sharing == "separate":
        return LINK
    return Link(sharing=sharing, harvester_gain_db=-60, noise_dbm=-33)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_constant_moves_every_point_and_no_signal(seed):
    generator, link = np.random.default_rng(seed), link_with(SHARINGS[seed % 3])
    plain = ToyHeld(0.0, *10 ** generator.uniform([-6, -5], [-4.7, -4]))
    idle_w = -(10 ** generator.uniform(-7, -4.7))
    fading = {"realizations": 3, "seed": seed} if seed % 2 else None
    settings = SMALL | {"schemes": SCHEMES, "fading": fading}
    capacity_bit = region(plain, link, rates_bit=[1e3], **settings).result.capacity_bit
    # Under fading a required rate's place depends on where the curve starts, so take its end.
    shares = [1.0] if fading and not link.is_shared else [0.0, 0.4, 0.9, 1.0]
    settings["rates_bit"] = [share * capacity_bit for share in shares]

    before = region(plain, link, **settings)
    after = region(replace(plain, idle_w=idle_w), link, **settings)

    assert_unflagged(after)
    for old, new in zip(points_of(before), points_of(after), strict=True):
        assert new.power_w == pytest.approx(old.power_w + idle_w, abs=-1e-6 * idle_w)
        if old.power_w > 0:
            assert new.distribution == pytest.approx(old.distribution, abs=1e-5)


def most_power_w(harvester, link, amplitudes, required_bit):
    """Scheme III in cvxpy, on SciPy's Rice density."""
    sent = np.linspace(0, watts(link.peak_power_dbm) ** 0.5, amplitudes)
    centres = sent * (2 * 10 ** (link.receiver_gain_db / 10) / watts(link.noise_dbm)) ** 0.5
    step = 0.25
    y = np.arange(step / 2, centres[-1] + 6, step)
    mass = rice.pdf(y, centres[:, None])
    p = cp.Variable(amplitudes, nonneg=True)
    output = p @ (mass / mass.sum(axis=1, keepdims=True))
    rate_nat = cp.sum(cp.entr(output)) + output @ np.log(y * step) - 1
    power_uw = 1e6 * harvester.steady_power_w(sent * 10 ** (link.harvester_gain_db / 20))
    limits = [p @ sent**2 <= watts(link.average_power_dbm), rate_nat >= required_bit * np.log(2)]
    return 1e-6 * cp.Problem(cp.Maximize(p @ power_uw), [cp.sum(p) == 1, *limits]).solve("CLARABEL")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize("solver", ["cvxpy", "compiled"])
@pytest.mark.parametrize(
    ("harvester", "signs", "words"),
    [
        (ToyHeld(), [1, 1], None),
        (ToyHeld(-5.5e-6, 2e-5), [1, -1], "negative at 4 points"),
        (ToyHeld(-2e-5), [-1, -1], "negative at 8 points"),
        (ToyHeld(threshold_w=1.0), [-1, -1], "No symbol gives any power.*2e-06 W.*strengthen"),
        (ToyHeld(threshold_w=1.0, breakdown_w=1e-6), [-1, -1], r"diodes down\. Lower held_v\.$"),
        (ToyHeld(0.0, 1.0), [0, 0], "No symbol gives any power.*dBm. Strengthen"),
    ],
)
def test_every_sign_matches_a_separate_program(solver, harvester, signs, words):
    rates_bit = [3.0, 4.9]
    found = region(
        harvester, LINK, schemes=SCHEMES[:4], rates_bit=rates_bit, amplitudes=24, solver=solver
    )

    assert_unflagged(found)
    for point, rate_bit, sign in zip(found.details["state_known"], rates_bit, signs, strict=True):
        assert_feasible(point, LINK)
        assert np.sign(point.power_w) == sign
        assert point.power_w == pytest.approx(most_power_w(harvester, LINK, 24, rate_bit), abs=5e-9)
    assert len(power_warnings(found)) == (words is not None)
    assert all(re.search(words, message) for message in power_warnings(found))


@pytest.mark.slow
@pytest.mark.parametrize("fading", [None, {"realizations": 3, "seed": 1}])
@pytest.mark.parametrize("sharing", SHARINGS)
def test_a_net_power_of_zero_is_not_flagged(sharing, fading):
    link, settings = link_with(sharing), {"rates_bit": [2], "amplitudes": 24, "fading": fading}
    gross_w = region(ToyHeld(0.0), link, **settings).details["state_known"][0].power_w

    found = region(ToyHeld(-gross_w), link, **settings)

    assert_unflagged(found)
    point = found.details["state_known"][0]
    assert abs(point.power_w) < 1e-3 * gross_w
    assert not any("steady-state power" in notice.message for notice in found.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("sharing", SHARINGS)
@pytest.mark.parametrize("idle_w", [0.0, -2e-6])
def test_a_link_that_harvests_nothing_is_a_result(sharing, idle_w):
    harvester, link = ToyHeld(idle_w, threshold_w=1.0), link_with(sharing)

    found = region(harvester, link, schemes=SCHEMES, points=3, amplitudes="auto", states="auto")

    assert_unflagged(found)
    assert [each.power_w for each in points_of(found)] == pytest.approx([idle_w] * 15, abs=1e-18)
    assert len(power_warnings(found)) == 1


@pytest.mark.slow
def test_weak_draws_warn_though_the_mean_is_positive():
    found = region(ToyHeld(), LINK, points=1, fading={"realizations": 40}, **SMALL)

    (point,) = found.details["memoryless"]
    assert point.percentiles.p10.power_w < 0 < point.power_w
    assert_unflagged(found)
    (message,) = power_warnings(found)
    assert "of the fading draws" in message


@pytest.mark.slow
def test_a_switch_leaks_while_it_serves_the_receiver():
    harvester, link = ToyHeld(symbol_duration_s=1e-5), link_with("time_switching")

    found = region(harvester, link, schemes=["memoryless"], points=3, max_frame_s=0.1, **SMALL)

    only_harvests, half, only_decodes = found.details["memoryless"]
    assert half.schedule.modes[-1].power_w == only_decodes.power_w == -2e-6
    assert half.power_w == pytest.approx((only_harvests.power_w - 2e-6) / 2, rel=1e-3)
    assert 0.09 < half.frame_s <= 0.1
    assert "no load voltage" in plot_schedule(half).axes[0].texts[0].get_text()


@pytest.mark.slow
@pytest.mark.parametrize("fading", [None, {"realizations": 3, "seed": 1}])
def test_a_symbol_duration_gives_bit_per_second_but_no_states(fading):
    found = region(ToyHeld(symbol_duration_s=1e-5), LINK, rates_bit=[2], fading=fading, **SMALL)

    assert (found.result.symbol_duration_s, found.result.max_voltage_v) == (1e-5, None)
    for point in points_of(found):
        assert point.rate_bit_per_s == pytest.approx(1e5 * point.rate_bit)
        assert (point.states, point.state_voltages_v) == (None, [])
