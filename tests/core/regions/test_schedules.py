"""Every point is a signal that delivers what it reports."""

from dataclasses import replace

import numpy as np
import pytest

from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.harvesters.closed_forms import closed_form_harvester
from swipt_core.harvesters.description import LogisticModel
from swipt_core.link.description import Link
from swipt_core.regions.solvers import delivered
from tests.core.characterized import envelope, table
from tests.core.regions.checks import (
    assert_feasible,
    assert_in_order,
    codes,
    region,
    through_json,
    without_times,
    work,
)
from tests.core.regions.toy import ToyHarvester

HALF, FULL = "half-wave-m13dbm", "full-wave-m13dbm"
SCHEMES = ["state_known", "bursts", "state_unknown"]
# Circuit, distance in m, symbol in s, and µW of each of SCHEMES at 2, 4 and 6.5 bit. Schemes I and
# II are release 0.1.0's with 400 bins, so the first is a bound. The bursts are those that a
# separate implementation found by column generation, and replayed within 0.15 %.
REFERENCE = [
    (HALF, 10, 1e-5, [(7.513, 7.377, 6.803), (7.371, 7.271, 6.684), (6.981, 6.898, 6.504)]),
    (HALF, 10, 1e-6, [(8.44, 8.188, 7.017), (7.177, 7.063, 6.547), (6.229, 6.229, 6.041)]),
    (HALF, 20, 1e-6, [(1.698, 1.642, 1.249), (1.694, 1.64, 1.246), (0.647, 0.644, 0.615)]),
    (FULL, 10, 1e-6, [(6.267, 6.078, 5.065), (5.892, 5.79, 4.914), (4.193, 4.18, 4.033)]),
]
GAINS = Link(receiver_gain_db=-88, harvester_gain_db=-63)


def compiled(harvester, link=GAINS, schemes=SCHEMES, **settings):
    return region(harvester, link, schemes=schemes, solver="compiled", **settings)


def only_point(scheme, harvester, link=GAINS, rate_bit=4, **settings):
    return compiled(harvester, link, [scheme], rates_bit=[rate_bit], **settings).details[scheme][0]


def assert_replays(point):
    replay = point.replay
    assert (point.status, replay.agrees) == ("optimal", True)
    assert replay.power_w == pytest.approx(point.power_w, rel=0.005, abs=3 * replay.power_se_w)
    assert replay.rate_bit == pytest.approx(point.rate_bit, rel=0.005, abs=3 * replay.rate_se_bit)
    slack_w = 3 * replay.average_power_se_w
    assert replay.average_power_w == pytest.approx(point.average_power_w, rel=0.005, abs=slack_w)


def sent_by_hand(harvester, point, gain, frames, chains):
    """Each chain's mean harvested and transmitted power, by the schedule's documented rules."""
    generator, amplitudes = np.random.default_rng(1), np.array(point.amplitudes_sqrt_w)
    voltage_v, totals = np.zeros(chains), np.zeros((2, chains))
    for frame in range(1 + frames):
        for mode in point.schedule.modes:
            cumulative = np.cumsum(np.atleast_2d(mode.distribution), axis=1)
            rows = np.minimum(np.arange(point.states), len(cumulative) - 1)
            for _ in range(mode.symbols):
                position = np.interp(voltage_v, point.state_voltages_v, rows)
                row = (position + generator.random(chains)).astype(int)
                sent = amplitudes[(cumulative[row, :-1] < generator.random((chains, 1))).sum(1)]
                voltage_v, power_w = harvester.step(voltage_v, sent * gain**0.5)
                totals += np.array([power_w, sent**2]) * (frame > 0)
    return totals / (frames * point.schedule.frame_symbols)


@pytest.mark.slow
@pytest.mark.parametrize(("circuit", "distance_m", "symbol_s", "power_uw"), REFERENCE)
def test_schedules_reach_the_reference(circuit, distance_m, symbol_s, power_uw):
    harvester, link = envelope(circuit, symbol_s), Link(harvester_distance_m=distance_m)

    found = compiled(harvester, link, rates_bit=[2, 4, 6.5])

    known, bursts, unknown = (
        np.array([point.power_w * 1e6 for point in found.details[scheme]]) / expected_uw
        for scheme, expected_uw in zip(SCHEMES, power_uw, strict=True)
    )
    assert known.min() >= 0.99
    assert bursts.min() >= 0.995
    assert unknown == pytest.approx(1, abs=0.005)
    bounds_uw = [point.bound_w * 1e6 for point in found.details["state_known"]]
    assert bounds_uw == pytest.approx(power_uw[0], rel=0.005)
    assert found.warnings == []
    assert_in_order(found)
    for points in found.details.values():
        for point in points:
            assert_replays(point)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scheme", "symbol_s", "limit", "frames"),
    [("state_known", 1e-5, {}, 1), ("bursts", 1e-6, {"max_frame_s": 3e-4}, 10)],
)
def test_a_schedule_sent_by_hand_delivers_its_power(scheme, symbol_s, limit, frames):
    harvester = envelope(HALF, symbol_s)
    point = only_point(scheme, harvester, **limit)

    power_w, sent_w = sent_by_hand(harvester, point, 10**-6.3, frames, chains=100)

    assert len(point.schedule.modes) == 2
    assert power_w.mean() == pytest.approx(point.power_w, rel=0.003)
    assert sent_w.mean() == pytest.approx(point.average_power_w, rel=0.003)
    assert_feasible(point, GAINS)


def test_a_policy_that_turns_within_one_row_is_not_blurred():
    link = Link(harvester_distance_m=2)
    assert_replays(only_point("state_known", envelope("full-wave-0dbm", 1e-5), link, rate_bit=3))


def test_a_shorter_frame_harvests_less_down_to_scheme_two():
    harvester, limits_s = envelope(HALF, 1e-6), [None, 1e-3, 1e-4, 1e-5, 1e-6]
    points = [only_point("bursts", harvester, max_frame_s=limit_s) for limit_s in limits_s]
    powers_w = [point.power_w for point in points]
    assert powers_w[0] > powers_w[1] > powers_w[2] > powers_w[3] >= powers_w[4]
    assert powers_w[4] == only_point("state_unknown", harvester).power_w
    assert [point.schedule.frame_symbols for point in points[1:3]] == [1000, 100]
    assert "max_frame_s" in points[2].message
    for point in points:
        assert_replays(point)
        assert_feasible(point, GAINS)


def test_a_frame_that_max_frame_s_does_not_limit_gets_a_warning():
    found = compiled(envelope(HALF, 1e-5), rates_bit=[3], max_frame_s=1e-3)
    assert codes(found) == ["frame_not_limited"]
    assert "1 point of state_known" in found.warnings[0].message


@pytest.mark.slow
def test_a_large_capacitor_gives_trusted_points_at_its_mean_field_voltage():
    harvester = EnvelopeHarvester(table(HALF), 1e4, 100e-6, 1e-5)

    found = compiled(harvester, schemes=[*SCHEMES, "memoryless"], rates_bit=[3, 7])

    assert found.warnings == []
    for points in found.details.values():
        for point in points:
            assert_replays(point)
    # The voltage stands still where the mean change over a symbol is zero.
    point, voltages_v = found.details["memoryless"][1], np.linspace(0, 0.45, 2000)
    end_v, _ = harvester.step(voltages_v[:, None], np.array(point.amplitudes_sqrt_w) * 10**-3.15)
    still_v = np.interp(0, voltages_v - end_v @ point.distribution, voltages_v)
    assert point.power_w == pytest.approx(still_v**2 / 1e4, rel=0.001)


@pytest.mark.slow
def test_a_schedule_that_falls_short_is_flagged():
    coarse = compiled(envelope(HALF, 1e-6), schemes=["state_known"], rates_bit=[7.5], states=4)
    point = coarse.details["state_known"][0]
    assert point.power_w < 0.99 * point.bound_w
    assert (point.status, point.replay.agrees) == ("inaccurate", True)
    assert "Raise states" in coarse.warnings[0].message


def test_a_mean_that_falls_short_is_flagged():
    asked = {"rate_bit": 3, "states": 3, "fading": {"realizations": 2}}
    point = only_point("state_known", envelope(HALF, 1e-6), **asked)
    assert (point.status, point.power_w < 0.99 * point.bound_w) == ("inaccurate", True)


def test_auto_adds_states_while_a_schedule_falls_short(monkeypatch):
    real = delivered.state_known_schedule

    def poor_on_50(realization, optimum, required_nat):
        is_coarse = len(optimum.policy) == 50
        poor = delivered.steady_signal(realization, optimum)
        return poor if is_coarse else real(realization, optimum, required_nat)

    monkeypatch.setattr(delivered, "state_known_schedule", poor_on_50)
    point = only_point("state_known", envelope(HALF, 1e-5), states="auto")
    assert (point.states, point.status) == (100, "optimal")


def test_a_schedule_on_a_wrong_surrogate_is_flagged():
    circuit = ToyHarvester(1e-6)
    asked = {"reference": circuit, "rates_bit": [3]}
    point = compiled(replace(circuit, load_ohm=9e3), schemes=["bursts"], **asked).details["bursts"][
        0
    ]
    assert (len(point.schedule.modes), point.replay.cause) == (2, "surrogate")


def test_without_memory_bursts_are_one_distribution():
    model = LogisticModel(type="logistic", saturation_w=1e-5, steepness_per_w=2e5, midpoint_w=3e-5)
    found = compiled(closed_form_harvester(model), rates_bit=[3], max_frame_s=1e-9)
    known, bursts, unknown = (points[0] for points in found.details.values())
    assert bursts.power_w == unknown.power_w == pytest.approx(known.bound_w, rel=1e-4)
    assert (len(bursts.schedule.modes), bursts.schedule.frame_s, bursts.frame_s) == (1, None, None)


@pytest.mark.slow
def test_under_fading_each_draw_has_its_own_schedule():
    def build():
        asked = {"schemes": SCHEMES, "points": 3, "fading": {"realizations": 4}}
        return work(envelope(HALF, 2e-6), GAINS, **asked)

    found = through_json(build)

    known, bursts, unknown = (points[0] for points in found.details.values())
    assert bursts.power_w > 1.2 * unknown.power_w
    assert known.bound_w >= known.power_w > 0.99 * known.bound_w
    assert (bursts.schedule, unknown.frame_s) == (None, None)
    assert bursts.frame_s > 0
    assert "replay_disagrees" not in codes(found)
    assert_in_order(found)
    assert without_times(found) == without_times(build().compute())


def test_the_papers_bins_give_schedules_only_to_bursts():
    found = compiled(envelope(HALF, 1e-5), rates_bit=[3], discretization="bins")
    known, bursts, _ = (points[0] for points in found.details.values())
    assert found.result.discretization == "bins"
    assert (len(known.schedule.modes), known.replay.cause) == (1, "bursts")
    assert (len(bursts.schedule.modes), bursts.replay.agrees) == (2, True)
