"""Sensors, measured rectennas and distances over HTTP and from Python."""

import csv
import io

import numpy as np
import pytest
from scipy.io import loadmat

from swipt_client import Sensor
from swipt_core.files.writers import table_csv
from swipt_core.units import dbm_to_w
from swipt_jobs.kinds.measurement import measurement_columns
from tests.core.sensors.rectennas import LOADS_OHM, PATH, SOURCE_OHM, measurement, open_circuit_v

CIRCUIT = "half-wave-m13dbm"
HELD = {"held_v": 0.4}
STORE = {"storage_f": 47e-6, "on_v": 0.6, "off_v": 0.4}
TONE = {"type": "tones", "count": 1, "spacing_hz": 1e6}


@pytest.fixture
def measured(lab):
    rows = measurement(np.arange(-30.0, 1, 2)[:, None], LOADS_OHM)
    return lab.import_measurement(table_csv(measurement_columns(rows)))


@pytest.fixture
def curve(lab):
    return lab.import_dataset(b"input_dbm,efficiency_percent\n-40,50\n0,50\n")


def test_one_call_says_how_far_a_sensor_works(lab, http, swipt):
    sensor = lab.sensor(CIRCUIT, eirp_dbm=36, need_w=10e-6, rician_k=3)
    # By direct ngspice transients and SciPy's non-central chi-squared distribution.
    assert isinstance(sensor, Sensor) and sensor.range_m == pytest.approx(4.109, rel=0.01)
    assert sensor.reliable_range_m == pytest.approx(2.102, rel=0.01)
    points, route = sensor.result.points, f"/v1/sensors/{sensor.id}"
    assert points[0].distance_m < sensor.reliable_range_m < sensor.range_m < points[-1].distance_m
    (breakdown,) = sensor.warnings
    assert "This concerns 15 points from 0.841" in breakdown.message
    rows = list(csv.DictReader(http.get(f"{route}/sensor.csv").text.splitlines()))
    assert [float(row["p10_w"]) for row in rows] == [point.percentiles.p10 for point in points]
    stored = loadmat(io.BytesIO(http.get(f"{route}/sensor.mat").content), simplify_cells=True)
    assert stored["range_m"] == sensor.range_m and np.isnan(stored["cold_start_range_m"])
    assert list(stored["outage"]) == list(sensor.columns()["outage"])
    assert "Range at 90 %: 2.1 m" in http.get(f"{route}/plot.svg").text
    assert "Range without fading: 4.11 m" in swipt("show", sensor.id).stdout


def test_a_store_on_a_circuit(lab):
    storage = STORE | {"sleep_a": 2e-6}
    sensor = lab.sensor(CIRCUIT, 36, max_interval_s=1, storage=storage, distances_m=2.5)
    (point,) = sensor.result.points
    # By direct ngspice transients.
    assert (point.first_wake_s, point.interval_s) == pytest.approx((0.3301, 0.1635), rel=0.01)
    assert sensor.warnings == []


def test_a_measurement_serves_each_kind_at_distances(lab, http, measured):
    path = {"eirp_dbm": 33, "antenna_dbi": 4, "loss_db": 1, "distances_m": [3, 2]}
    open_v = open_circuit_v(dbm_to_w(np.array([PATH.input_dbm(3), PATH.input_dbm(2)])))
    waveform = lab.waveform(measured, TONE, **HELD, **path)
    sensor = lab.sensor(measured.id, need_w=1e-5, converter=HELD, **path)
    charging = lab.charging(measured, storage_f=1e-3, target_v=0.6, start_v=0.2, **path)
    for job in (waveform, sensor):
        assert job.columns()["power_w"] == pytest.approx(
            0.4 * (open_v - 0.4) / SOURCE_OHM, rel=2e-3
        )
    expected_s = 10 * np.log((open_v - 0.2) / (open_v - 0.6))
    assert charging.columns()["time_s"] == pytest.approx(expected_s, rel=2e-3)
    assert waveform.warnings == sensor.warnings == []
    for job in (waveform, sensor, charging):
        assert list(job.columns()["distance_m"]) == [3, 2]
        assert job.job.provenance.parent_ids == [measured.id]
        assert "Distance (m)" in http.get(f"{job._route}/plot.svg").text


def test_a_curve_takes_the_requests_carrier(lab, curve):
    sensor = lab.sensor(curve, 36, 1e-5, carrier_hz=915e6, converter={"efficiency": 0.5})
    assert sensor.range_m == pytest.approx(0.32764 / (4 * np.pi) * np.sqrt(3.981 / 4e-5), rel=1e-3)


def test_a_reliability_without_fading_is_not_ignored_in_silence(lab, curve):
    plain, reliable = (
        lab.sensor(curve, 36, 1e-5, carrier_hz=915e6, reliability=each) for each in (None, 0.9)
    )
    assert plain.warnings == [] and [w.code for w in reliable.warnings] == ["reliability_unused"]


def test_refusals_say_what_to_change(http, measured, curve):
    sensor, chip = {"eirp_dbm": 36, "need_w": 1e-5}, {"measurement_id": measured.id}
    on_circuit, on_curve = sensor | {"circuit_id": CIRCUIT}, sensor | {"dataset_id": curve.id}
    charging = {"storage_f": 1e-3, "target_v": 1} | chip
    cases = [
        ("sensors", sensor, "give either circuit_id or measurement_id or a curve's dataset_id"),
        ("sensors", on_circuit | chip, "give either"),
        ("sensors", on_circuit | {"storage": STORE | {"off_v": 0.7}}, "lower off_v"),
        ("sensors", on_circuit | {"converter": {"efficiency": 0.7}}, "either held_v or"),
        (
            "sensors",
            on_circuit | {"converter": HELD | {"efficiency": 70}},
            "less than or equal to 1",
        ),
        ("sensors", on_circuit | {"carrier_hz": 915e6}, "Remove carrier_hz"),
        (
            "sensors",
            on_circuit | {"distances_m": [0.02], "antenna_dbi": 20},
            "more power than was sent",
        ),
        ("sensors", sensor | chip, "give converter or storage"),
        ("sensors", sensor | chip | {"converter": HELD, "distances_m": [0.5]}, "at or above 0.62"),
        ("sensors", sensor | chip | {"converter": HELD, "carrier_hz": 915e6}, "is 2450 MHz"),
        ("sensors", on_curve, "give carrier_hz"),
        ("sensors", on_curve | {"converter": HELD}, "remove held_v"),
        ("sensors", on_curve | {"storage": STORE}, "give a converter"),
        ("chargings", charging, "either inputs_dbm, or eirp_dbm and distances_m"),
        ("chargings", charging | {"inputs_dbm": [-9], "exponent": 3}, "remove it, or exponent"),
        ("chargings", charging | {"inputs_dbm": [1]}, "measurement is known up to 0 dBm"),
        ("chargings", charging | {"eirp_dbm": 0, "distances_m": [900]}, "below 97.37"),
        (
            "chargings",
            charging | {"inputs_dbm": [-9], "measurement_id": curve.id},
            "no measurement",
        ),
        ("waveforms", chip | {"signal": TONE, "inputs_dbm": [-9]}, "give held_v"),
        (
            "waveforms",
            HELD | {"dataset_id": curve.id, "signal": TONE, "inputs_dbm": [-9]},
            "remove held_v",
        ),
    ]
    for collection, request, advice in cases:
        answer = http.post(f"/v1/{collection}", json=request)
        assert answer.status_code == 422 and advice in answer.json()["detail"], answer.text
