"""Sensors and held voltages on a circuit, against direct ngspice.

The expected values come from ngspice 39 transients with the output held by a source, at 384 steps
a cycle, with free-space loss and SciPy's non-central chi-squared distribution.
"""

from dataclasses import replace

import numpy as np
import pytest

from swipt_core.circuits.envelope.rows import RowPlan
from swipt_core.errors import InputError
from swipt_core.sensors import SensorSettings, characterize_for
from swipt_core.sensors.supply import Supply
from swipt_core.sensors.tabulation import sensor_response
from swipt_core.units import dbm_to_w
from swipt_core.waveforms.charging import Storage, charge
from swipt_core.waveforms.description import Ofdm, Tones
from swipt_core.waveforms.harvest import CharacterizedCircuit, ComputeHarvest
from swipt_core.waveforms.synthesis import plain_carrier, synthesize
from tests.core.sensors.rectennas import HALF_WAVE, PATH, assess, simulated

pytestmark = pytest.mark.slow

STORE = {"storage_f": 47e-6, "on_v": 0.6, "off_v": 0.4, "sleep_a": 2e-6}
TONES = Tones(count=4, spacing_hz=2e7)


def held_waveform(signal, inputs_dbm, held_v):
    circuit = CharacterizedCircuit(HALF_WAVE, simulated(True).characterization.table, held_v)
    return ComputeHarvest(circuit, signal, inputs_dbm).compute()


@pytest.mark.parametrize(
    ("input_dbm", "open_v", "at_half_w", "at_300_mv_w"),
    [(-20, 0.3513, 2.996e-6, 1.574e-6), (-13, 0.6651, 2.631e-5, 2.496e-5)],
)
def test_held_voltages(input_dbm, open_v, at_half_w, at_300_mv_w):
    def supply(**converter):
        sensor = SensorSettings(need_w=1, converter=converter)
        response = sensor_response(HALF_WAVE, simulated(True).characterization.table, sensor)
        return Supply(response, plain_carrier().envelope(), sensor)

    input_w, tracking = dbm_to_w(np.array([input_dbm])), supply(open_circuit_fraction=0.5)
    assert tracking.settled_v(input_w) == pytest.approx(open_v, rel=0.01)
    assert tracking.power_w(input_w) == pytest.approx(at_half_w, rel=0.01)
    assert supply(held_v=0.3).power_w(input_w) == pytest.approx(at_300_mv_w, rel=0.01)


@pytest.mark.parametrize(
    ("converter", "range_m", "reliable_range_m", "outage"),
    [(None, 4.109, 2.102, 0.2692), ({"held_v": 0.4, "efficiency": 0.7}, 3.498, 1.789, 0.4069)],
)
def test_ranges_and_outage(converter, range_m, reliable_range_m, outage):
    result, warnings = assess(distances_m=[3], need_w=1e-5, rician_k=3, converter=converter)
    assert result.range_m == pytest.approx(range_m, rel=0.01)
    assert result.reliable_range_m == pytest.approx(reliable_range_m, rel=0.01)
    assert result.points[0].outage == pytest.approx(outage, abs=0.003)
    assert warnings == {} and 0 < result.check_error < 0.01


def test_wake_ups():
    result, warnings = assess(distances_m=[2.5, 30], storage=STORE, max_interval_s=1)
    near, far = result.points
    assert near.first_wake_s == pytest.approx(0.3301, rel=0.01)
    assert near.interval_s == pytest.approx(0.1635, rel=0.01)
    assert (far.first_wake_s, far.interval_s, far.power_w, far.works) == (None, None, 0, False)
    assert warnings == {}


def test_the_reverse_current_drains_the_store_whatever_the_efficiency():
    converter = {"held_v": 0.4, "efficiency": 0.5}
    result, _ = assess(distances_m=[1000], need_w=1e-5, converter=converter)
    assert result.points[0].power_w == pytest.approx(-0.4 * 5e-6, rel=0.02)


def test_a_signal_gives_what_waveforms_and_chargings_give():
    waveform, distances_m = synthesize(TONES), [2.2, 4.7]
    inputs_dbm = [PATH.input_dbm(each) for each in distances_m]
    held, _ = held_waveform(lambda: waveform, inputs_dbm, 0.3)
    assert held.method == "held" and 0 < held.check_error < 0.02
    result, _ = assess(None, distances_m, waveform, need_w=1e-5, converter={"held_v": 0.3})
    assert [p.power_w for p in result.points] == pytest.approx(
        [p.power_w for p in held.points], rel=2e-3
    )
    done = simulated(True).characterization
    charged, _ = charge(HALF_WAVE, done, Storage(47e-6, 0.6), waveform, inputs_dbm[:1])
    result, _ = assess(None, distances_m[:1], waveform, max_interval_s=1, storage=STORE)
    assert result.points[0].first_wake_s == pytest.approx(charged.points[0].time_s, rel=2e-3)


def test_the_sampled_curve_of_a_resistor_matches_each_inputs_own_period():
    sensor, envelope = (
        SensorSettings(need_w=1),
        synthesize(Ofdm(subcarriers=8, spacing_hz=1e5, symbols=4)).envelope(),
    )
    response = sensor_response(HALF_WAVE, simulated(False).characterization.table, sensor)
    for each in (envelope, plain_carrier().envelope()):
        supply = Supply(response, each, sensor)
        inputs_w = supply.max_input_w * 10 ** np.random.default_rng(0).uniform(-5, 0, 100)
        exact_w = [response.harvest(each, input_w).power_w for input_w in inputs_w]
        assert supply.power_w(inputs_w) == pytest.approx(exact_w, rel=3e-3)


def test_the_check_at_the_range_can_fail():
    source = simulated(True)
    hotter = replace(source, rectenna=HALF_WAVE.model_copy(update={"temperature_c": 40}))
    result, warnings = assess(hotter, [3], need_w=1e-5, converter={"held_v": 0.4})
    assert "waveform_error" in warnings and result.check_error > 0.01


def test_a_voltage_that_the_circuit_never_gives():
    result, warnings = assess(need_w=1e-6, converter={"held_v": 3})
    assert result.range_m is None and all(point.power_w < 0 for point in result.points)
    assert "at most 0.93" in warnings["need_out_of_reach"]
    with pytest.raises(InputError, match="Lower held_v"):
        held_waveform(plain_carrier, [-10], 3)


@pytest.mark.parametrize(
    ("settings", "peak_dbm", "widens"),
    [
        ({"need_w": 1e-5, "rician_k": 0}, -10, False),
        ({"need_w": 1e-5, "rician_k": 0}, 0, True),
        ({"need_w": 1e-5, "rician_k": 0, "reliability": 0.999}, -10, True),
        ({"need_w": 1e-2}, -10, False),
        # Breakdown limits the voltage, but not the current into a lower one.
        ({"need_w": 1e-3, "converter": {"held_v": 0.4}}, -10, True),
        ({"need_w": 0.1, "converter": {"held_v": 0.4}}, -10, False),
        ({"need_w": 1e-3, "converter": {"held_v": 3}}, -10, False),
    ],
)
def test_the_table_is_widened_only_where_that_can_matter(settings, peak_dbm, widens, monkeypatch):
    sensor = SensorSettings(**settings)
    table = simulated(sensor.replaces_load).characterization.table
    monkeypatch.setattr(RowPlan, "balanced_table", lambda _: table)
    work = characterize_for(HALF_WAVE, sensor, peak_dbm, deliverable_dbm=14)
    (first,) = work.next_round([]).tasks
    following = work.next_round([work.run(first)]).tasks[0].task
    assert (following.balance_to_dbm == 15) == widens
