"""Converters and stores on a source with an internal resistance, whose answers are closed forms."""

import numpy as np
import pytest
from pydantic import ValidationError
from scipy.integrate import quad

from swipt_core.link.path import PowerPath
from swipt_core.plots.figure import render
from swipt_core.plots.sensors import plot_sensor
from swipt_core.sensors import SensorSettings
from swipt_core.units import dbm_to_w, w_to_dbm
from swipt_core.waveforms.description import Symbols, Tones
from swipt_core.waveforms.synthesis import synthesize
from tests.core.sensors.rectennas import (
    PATH,
    SOURCE_OHM,
    assess,
    curve,
    open_circuit_v,
    source_table,
)

HALF_OF_OPEN = {"open_circuit_fraction": 0.5}
STORE = {"storage_f": 1e-4, "on_v": 1.0, "off_v": 0.6, "sleep_a": 3e-6}
CONSTANT = curve([-60, 20], [0.5, 0.5])


def input_w(distance_m):
    return dbm_to_w(PATH.input_dbm(distance_m))


def distance_for(open_v):
    return PATH.distance_m(w_to_dbm(open_v**2 / (2 * SOURCE_OHM)))


@pytest.mark.parametrize("seed", range(6))
def test_the_range_inverts_the_path(seed):
    random = np.random.default_rng(seed)
    eirp_dbm, gain_db, exponent = random.uniform((30, -10, 1.6), (50, 10, 4))
    need_w, path = 10 ** random.uniform(-7, -5), PowerPath(eirp_dbm, 915e6, exponent, gain_db)
    result, _ = assess(CONSTANT, path=path, need_w=need_w)
    at_one_metre_w = 0.5 * dbm_to_w(eirp_dbm + gain_db) * (0.32764 / (4 * np.pi)) ** 2
    assert result.range_m == pytest.approx((at_one_metre_w / need_w) ** (1 / exponent), rel=1e-4)
    assert [point.works for point in result.points] == [
        p.distance_m <= result.range_m for p in result.points
    ]
    assert result.points[0].works and not result.points[-1].works


def test_a_tracker_with_a_table_of_efficiencies():
    table = [{"input_w": 1e-6, "efficiency": 0.2}, {"input_w": 1e-4, "efficiency": 0.8}]
    converter = HALF_OF_OPEN | {"efficiency": table, "quiescent_w": 1e-6}
    distances_m = [PATH.distance_m(w_to_dbm(2 * each_w)) for each_w in (1e-5, 1e-3)]
    result, warnings = assess(source_table(), distances_m, need_w=4e-6, converter=converter)
    assert [point.power_w for point in result.points] == pytest.approx([4e-6, 799e-6], rel=2e-3)
    assert result.range_m == pytest.approx(distances_m[0], rel=2e-3)
    assert "for the point at 0.4" in warnings["efficiency_extrapolated"]


def test_a_converter_needs_more_to_start_than_to_run():
    converter = HALF_OF_OPEN | {"cold_start_v": 0.4, "cold_start_w": 4e-6, "min_input_v": 0.12}
    storage = {"storage_f": 1e-4, "on_v": 3, "off_v": 2}
    distances_m = [distance_for(open_v) for open_v in (0.6, 0.4, 0.2)]
    result, warnings = assess(
        source_table(), distances_m, need_w=1e-7, converter=converter, storage=storage
    )
    assert result.cold_start_range_m == pytest.approx(
        distance_for(0.4 + 1e-5 * SOURCE_OHM), rel=2e-3
    )
    assert result.range_m == pytest.approx(distance_for(0.24), rel=0.01)
    starts, runs, stops = result.points
    assert starts.first_wake_s == pytest.approx(1e-4 * 9 / 2 / 9e-6, rel=5e-3)
    assert runs.first_wake_s is None and runs.interval_s == pytest.approx(62.5, rel=5e-3)
    assert stops.interval_s is None and "cold_start_limits" in warnings


@pytest.mark.parametrize("sleep_a", [0, 1e-12, 3e-6, 9.9e-6])
def test_a_converters_store_charges_at_a_constant_power(sleep_a):
    distance_m, storage = PATH.distance_m(w_to_dbm(2e-5)), STORE | {"sleep_a": sleep_a}
    result, _ = assess(CONSTANT, [distance_m], max_interval_s=1e3, converter={}, storage=storage)
    expected_s = quad(lambda volts: 1e-4 / (1e-5 / volts - sleep_a), 0.6, 1.0)[0]
    assert result.points[0].interval_s == pytest.approx(expected_s, rel=1e-6)


def test_a_bare_store_charges_exponentially():
    result, warnings = assess(
        source_table(), [distance_for(1.5), distance_for(1.04)], max_interval_s=2, storage=STORE
    )
    point, settles_v = result.points[0], 1.5 - 3e-6 * SOURCE_OHM
    assert point.first_wake_s == pytest.approx(np.log(1.5 / 0.5), rel=2e-3)
    assert point.interval_s == pytest.approx(np.log((settles_v - 0.6) / (settles_v - 1)), rel=2e-3)
    assert point.power_w == pytest.approx(1e-4 * 0.64 / 2 / np.log(0.9 / 0.5), rel=2e-3)
    least_v = (np.exp(2) - 0.6) / (np.exp(2) - 1) + 3e-6 * SOURCE_OHM
    assert result.range_m == pytest.approx(distance_for(least_v), rel=2e-3)
    assert (
        "first_wake_s" in warnings["measurement_extrapolated"] and "target_near_limit" in warnings
    )


def test_a_tracker_follows_the_whole_signal_and_not_each_symbol():
    waveform = synthesize(Symbols(family="qam", order=16, symbol_rate_hz=1e5, symbols=64))
    result, warnings = assess(
        source_table(), [2], waveform, need_w=1e-6, converter={"open_circuit_fraction": 0.2}
    )
    open_v = open_circuit_v(input_w(2) * np.abs(waveform.samples) ** 2)
    # A measurement has no reverse current, so the store settles at the strongest symbol's voltage.
    held_v = 0.2 * open_v.max()
    assert result.points[0].power_w == pytest.approx(
        held_v * (open_v.mean() - held_v) / SOURCE_OHM, rel=0.01
    )
    assert "signal_not_measured" in warnings


def test_a_slow_signal_makes_times_uncertain():
    for spacing_hz, is_slow in ((1e5, False), (0.1, True)):
        waveform = synthesize(Tones(count=2, spacing_hz=spacing_hz))
        _, warnings = assess(CONSTANT, [2], waveform, max_interval_s=9, converter={}, storage=STORE)
        assert ("averaged_signal" in warnings) == is_slow


@pytest.mark.slow
def test_optimized_tones_reach_farthest():
    square_law = curve([-60, -10, 20], [5e-6, 0.5, 1e-3])
    tones = Tones(count=3, spacing_hz=1e6, channel=[1, [0, 0.9], -0.8], design="optimized")
    optimized, _ = assess(square_law, signal=tones, need_w=1e-7)
    assert len(optimized.tones.amplitudes) == 3
    for design in ("uniform", "strongest", "matched"):
        waveform = synthesize(tones.model_copy(update={"design": design}))
        assert assess(square_law, signal=waveform, need_w=1e-7)[0].range_m < optimized.range_m


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"need_w": 1, "converter": HALF_OF_OPEN}, "at most 5 mW"),
        ({"need_w": 1, "converter": HALF_OF_OPEN}, "still rising"),
        ({"need_w": 1e-6, "converter": HALF_OF_OPEN | {"min_input_v": 9}}, "for min_input_v"),
        ({"need_w": 1e-6, "converter": {"held_v": 20}}, "too little for held_v"),
        ({"need_w": 1e-6, "converter": HALF_OF_OPEN | {"quiescent_w": 1}}, "quiescent_w"),
        ({"max_interval_s": 1, "storage": STORE | {"on_v": 20}}, "too little for on_v"),
        ({"max_interval_s": 1, "storage": STORE | {"sleep_a": 1}}, "sleep_a keeps"),
        ({"max_interval_s": 1e-3, "storage": STORE}, "wakes every 30"),
        ({"need_w": 1e-5, "converter": HALF_OF_OPEN, "path": PowerPath(-30, 915e6)}, "eirp_dbm"),
    ],
)
def test_a_need_that_no_distance_meets_says_why(settings, cause):
    result, warnings = assess(source_table(), rician_k=1, **settings)
    assert result.range_m is result.reliable_range_m is None
    assert cause in warnings["need_out_of_reach"]
    assert all(point.outage > 0.999 and not point.works for point in result.points)
    sensor = SensorSettings(rician_k=1, **{k: v for k, v in settings.items() if k != "path"})
    assert b"It works at no known distance" in render(plot_sensor(result, sensor), "svg")


def test_a_sensor_that_works_at_every_input_has_a_range():
    storage = {"storage_f": 1e-7, "on_v": 0.01}
    result, _ = assess(CONSTANT, max_interval_s=1e9, rician_k=1, converter={}, storage=storage)
    assert result.range_m > result.reliable_range_m > 1e3


def test_what_lies_outside_the_models_is_warned_of():
    _, warnings = assess(CONSTANT, [0.1, 3, 1000], need_w=1e-5)
    assert "0.122 m" in warnings["near_field"]
    assert "matters for the point at 1000 m" in warnings["curve_extrapolated"]
    assert assess(CONSTANT, need_w=1e-5)[1] == {}


def test_the_plot_marks_the_need_and_each_range():
    settings = {
        "need_w": 1e-5,
        "rician_k": 3,
        "converter": {"cold_start_w": 2e-5},
        "storage": STORE,
    }
    for distances_m in (None, [3]):
        result, _ = assess(CONSTANT, distances_m, **settings)
        drawn = render(plot_sensor(result, SensorSettings(**settings)), "svg").decode()
        for words in (
            "Need: 10 µW",
            "Range: 4.34 m",
            "Range at 90 %: 2.22 m",
            "Cold start: 3.07 m",
        ):
            assert words in drawn


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({}, "either need_w or max_interval_s"),
        ({"need_w": 1, "max_interval_s": 1, "storage": STORE}, "either need_w or max_interval_s"),
        ({"max_interval_s": 1}, "give storage"),
        ({"need_w": 1, "reliability": 0.99}, "give rician_k"),
        ({"need_w": 1, "storage": STORE | {"off_v": 1.2}}, "lower off_v"),
        ({"need_w": 1, "converter": HALF_OF_OPEN | {"held_v": 1}}, "remove the other"),
        ({"need_w": 1, "converter": {"held_v": 0.1, "min_input_v": 0.2}}, "raise held_v"),
        (
            {"need_w": 1, "converter": {"efficiency": [{"input_w": 1, "efficiency": 1}] * 2}},
            "rising",
        ),
    ],
)
def test_contradictions_are_refused(settings, advice):
    with pytest.raises(ValidationError, match=advice):
        SensorSettings(**settings)
