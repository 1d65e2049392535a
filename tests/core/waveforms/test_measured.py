"""A table of currents from a measurement, against the sources that made its rows."""

import numpy as np
import pytest

from swipt_core.calibration.measurement import Measurement
from swipt_core.errors import InputError
from swipt_core.files.table_options import MeasurementOptions
from swipt_core.files.tables.measurements import read_measurement
from swipt_core.units import dbm_to_amplitude, dbm_to_w
from swipt_core.waveforms.charging import Storage, charge_measured, rise
from swipt_core.waveforms.description import Tones
from swipt_core.waveforms.harvest import ComputeHarvest, HeldMeasurement
from swipt_core.waveforms.measured import MeasuredTable
from swipt_core.waveforms.responses import CircuitResponse
from swipt_core.waveforms.synthesis import plain_carrier, synthesize
from tests.core.sensors.rectennas import (
    LOADS_OHM,
    SOURCE_OHM,
    measurement,
    open_circuit_v,
    simulated,
    source_table,
)

INPUTS_DBM = np.arange(-20.0, 1, 2)[:, None]
CARRIER = plain_carrier().envelope()


def held_w(table, held_v, inputs_dbm):
    return table.held_at(held_v).steady_power_w(dbm_to_amplitude(np.array(inputs_dbm, float)))


def exact_w(held_v, inputs_dbm):
    return held_v * (open_circuit_v(dbm_to_w(np.array(inputs_dbm))) - held_v) / SOURCE_OHM


def at_held_voltages(inputs_dbm, volts):
    inputs_dbm, volts = np.broadcast_arrays(inputs_dbm, volts)
    margin_v = open_circuit_v(dbm_to_w(inputs_dbm)) - volts
    return measurement(inputs_dbm, volts * SOURCE_OHM / margin_v, volts)[margin_v.ravel() > 0]


def layouts(random):
    jitter_db = random.uniform(-0.9, 0.9, (len(INPUTS_DBM), 5))
    volts = np.array([0.2, 0.4, 0.7, 1.0, 1.5])
    yield measurement(INPUTS_DBM, LOADS_OHM)
    yield measurement(INPUTS_DBM, np.array([4.7e3, 2.2e4]))
    yield measurement(INPUTS_DBM[::5], np.geomspace(100, 1e6, 400))
    yield measurement(INPUTS_DBM + jitter_db, LOADS_OHM)
    yield at_held_voltages(INPUTS_DBM, volts)
    yield at_held_voltages(INPUTS_DBM + jitter_db, volts)
    # A sweep of the input at one load, and of the load at one input.
    yield Measurement.joined([measurement(INPUTS_DBM, 1e4), measurement(-10.0, LOADS_OHM)])


@pytest.mark.parametrize("seed", range(3))
def test_any_layout_of_rows_gives_the_source(seed):
    random, inputs_dbm = np.random.default_rng(seed), [-11.3, -7.1, -2.5]
    for rows in layouts(random):
        twice = Measurement.joined([rows, rows])
        table = MeasuredTable.of(twice[random.permutation(len(twice))])
        assert held_w(table, 0.55, inputs_dbm) == pytest.approx(exact_w(0.55, inputs_dbm), rel=0.01)


@pytest.mark.parametrize("seed", range(10))
def test_noisy_rows_never_give_more_power_than_the_antenna(seed):
    random = np.random.default_rng(seed)
    rows = measurement(INPUTS_DBM, 10 ** random.uniform(2, 6, 3) * np.array([1, 1.4, 100]))
    noisy = measurement(
        rows.input_dbm, rows.load_ohm, rows.output_v * random.uniform(0.7, 1.3, len(rows))
    )
    response = MeasuredTable.of(noisy).response(1e-3)
    assert np.isfinite(response.net_a).all() and (response.net_a[-1] < 0).all()
    assert (response.net_a * response.volts[:, None] <= response.row_powers_w * 1.000001).all()


@pytest.mark.slow
def test_a_circuits_steady_states_predict_its_charging():
    response = CircuitResponse.of(simulated(True).characterization.table, 1e-3)
    inputs_dbm, loads_ohm = np.arange(-24.0, -5, 2), np.array([470, 2.2e3, 4.7e3, 1e4, 2.2e4, 1e5])
    volts = [
        [
            response.with_load_ohm(ohm).periodic_state(CARRIER, dbm_to_w(n)).mean_v
            for ohm in loads_ohm
        ]
        for n in inputs_dbm
    ]
    table = MeasuredTable.of(measurement(inputs_dbm[:, None], loads_ohm, np.array(volts)))
    for input_dbm, target_v in ((-19, 0.25), (-13, 0.55), (-9, 0.7)):
        times_s = [
            rise(each, CARRIER, dbm_to_w(input_dbm), 0.15, target_v, 9).time_s[-1]
            for each in (table.response(1e-3), response)
        ]
        assert times_s[0] == pytest.approx(times_s[1], rel=0.03)


def test_a_noisy_extension_does_not_outdo_a_stronger_input():
    rows = measurement(INPUTS_DBM, np.array([5e3, 1e4]))
    rows.output_v[5] *= 1.15
    powers_w = MeasuredTable.of(rows).held_at(1.0).power_w
    assert (np.diff(powers_w > 0) != 0).sum() == 1


def test_a_wide_gap_is_not_taken_for_measured():
    def covers(inputs_dbm, loads_ohm):
        table = MeasuredTable.of(measurement(np.array(inputs_dbm)[:, None], np.array(loads_ohm)))
        return list(table.covers(dbm_to_w(np.array([-20.0, -12, 0])), 0.38))

    assert covers([-20, -10, 0], [300, 3e3, 3e4, 1e6]) == [True, True, True]
    assert covers([-20, 0], [300, 3e3, 3e4, 1e6]) == [True, False, True]
    assert covers([-20, -10, 0], [100, 1e6]) == [False, False, False]


def test_rows_with_a_reverse_current_are_left_out_as_such():
    table = b"Pin (dBm),Vout (V),Iout (uA)\n-20,0.2,12\n-20,0.4,3\n-20,0.5,0\n-20,0.6,-1.5\n"
    imported = read_measurement([(None, table)], MeasurementOptions())
    assert len(imported.measurement) == 2
    assert any("current of zero or below" in warning.message for warning in imported.warnings)


def test_carriers_without_a_common_input_are_refused():
    sweeps = ((INPUTS_DBM[:3], 900e6), (INPUTS_DBM[5:], 920e6))
    rows = Measurement.joined([measurement(n, LOADS_OHM, None, hz) for n, hz in sweeps])
    with pytest.raises(InputError, match="-20 to -16 and -10 to 0 dBm"):
        MeasuredTable.of(rows, 910e6)


def two_carriers(low_hz=900e6, high_hz=920e6):
    weaker = measurement(INPUTS_DBM - 2, LOADS_OHM).output_v.reshape(-1, len(LOADS_OHM))
    return Measurement.joined(
        [
            measurement(INPUTS_DBM, LOADS_OHM, None, low_hz),
            measurement(INPUTS_DBM, LOADS_OHM, weaker, high_hz),
        ]
    )


def test_carriers_are_interpolated_and_a_far_one_is_refused():
    table = MeasuredTable.of(two_carriers(), 905e6)
    assert held_w(table, 0.5, [-10]) == pytest.approx(exact_w(0.5, [-10.5]), rel=2e-3)
    assert table.warnings == []
    wide, two_bands = two_carriers(800e6, 900e6), two_carriers(915e6, 2.45e9)
    for rows, carrier_hz in ((two_carriers(), 925e6), (wide, 850e6), (two_bands, 925e6)):
        (warning,) = MeasuredTable.of(rows, carrier_hz).warnings
        assert warning.code == "carrier_extrapolated"
    for carrier_hz, advice in ((None, "900, 920 MHz: give carrier_hz"), (2.45e9, "is 920 MHz")):
        with pytest.raises(InputError, match=advice):
            MeasuredTable.of(two_carriers(), carrier_hz)


def test_only_carriers_with_several_loads_count():
    band = measurement(-10.0, 1e4, None, np.array([880e6, 890e6, 910e6]))
    rows = Measurement.joined([band, measurement(INPUTS_DBM, LOADS_OHM, None, 900e6)])
    assert MeasuredTable.of(rows).carrier_hz == 900e6
    with pytest.raises(InputError, match="two clearly different loads"):
        MeasuredTable.of(measurement(INPUTS_DBM, np.array([1e4, 1.05e4])))


def test_a_charging_says_what_is_extrapolated():
    table = MeasuredTable.of(at_held_voltages(INPUTS_DBM, np.array([0.25, 0.5, 1.0])))

    def charged(input_dbm, *volts):
        result, warnings = charge_measured(
            table, Storage(1e-2, *volts), plain_carrier(), [input_dbm]
        )
        return result.points[0], {warning.code: warning.message for warning in warnings}

    point, warnings = charged(-7, 0.9, 0.3)
    open_v = open_circuit_v(dbm_to_w(-7))
    assert point.time_s == pytest.approx(100 * np.log((open_v - 0.3) / (open_v - 0.9)), rel=2e-3)
    assert point.final_v == pytest.approx(open_v, rel=0.01)
    assert (
        list(warnings) == ["voltage_not_measured"] and "final_v" in warnings["voltage_not_measured"]
    )
    for case in ((-7, 0.9, 0.0), (-7, 1.5, 0.3), (-15, 0.7, 0.3), (-25, 0.1, 0.05)):
        assert f"charging at {case[0]} dBm" in charged(*case)[1]["measurement_extrapolated"]


def test_a_held_waveform_is_the_mean_over_its_envelope():
    waveform = synthesize(Tones(count=2, spacing_hz=1e6))
    result, warnings = ComputeHarvest(
        HeldMeasurement(source_table(), 0.5), lambda: waveform, [-10]
    ).compute()
    levels_dbm = 10 * np.log10(waveform.envelope().levels.clip(1e-12)) - 10
    assert result.points[0].power_w == pytest.approx(
        exact_w(0.5, levels_dbm).clip(0).mean(), rel=2e-3
    )
    assert (result.points[0].output_v, result.check_error) == (0.5, None)
    assert [each.code for each in warnings] == ["signal_not_measured", "measurement_extrapolated"]
    assert (
        ComputeHarvest(HeldMeasurement(source_table(), 0.5), plain_carrier, [-10]).compute()[1]
        == []
    )
