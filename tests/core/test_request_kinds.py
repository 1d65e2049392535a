"""Request files for sensors, and for the kinds that share their fields."""

import pytest

from swipt_cli.request_files import REQUEST_TYPES, guess_kind, read_request

SENSOR = """\
circuit_id: half-wave-m13dbm
eirp_dbm: 4W
need_w: 10uW
rician_k: 0
reliability: 90%
converter: {open_circuit_fraction: 80%, efficiency: 70%, quiescent_w: 500nW}
storage: {storage_f: 100uF, on_v: 2.4V, off_v: 1800mV, sleep_a: 2uA}
"""
PLACED = {"eirp_dbm": 36, "distances_m": [2, 5]}
TONES = {"signal": {"type": "tones", "count": 4, "spacing_hz": 1e5}}
STORE = {"storage_f": 1e-4, "target_v": 1}


def test_a_sensor_is_read_with_typed_quantities(tmp_path):
    (tmp_path / "sensor.yaml").write_text(SENSOR)
    typed = read_request(tmp_path / "sensor.yaml")
    request = REQUEST_TYPES[guess_kind(typed)].model_validate(typed)
    assert request.eirp_dbm == pytest.approx(36.0206, abs=1e-4)
    assert (request.need_w, request.reliability, request.storage.sleep_a) == (1e-5, 0.9, 2e-6)
    assert (request.converter.efficiency, request.converter.open_circuit_fraction) == (0.7, 0.8)


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("sensor", {"eirp_dbm": 36}),
        ("sensor", PLACED | TONES | {"need_w": 1e-5}),
        ("waveform", PLACED | TONES),
        ("waveform", PLACED | TONES | {"held_v": 1}),
        ("waveform", TONES | {"inputs_dbm": [-10]}),
        ("charging", PLACED | STORE),
        ("charging", PLACED | STORE | TONES),
        ("charging", STORE | {"inputs_dbm": [-10]}),
    ],
)
@pytest.mark.parametrize(
    "rectenna", [{"circuit_id": "a"}, {"measurement_id": "a", "carrier_hz": 9e8}], ids=str
)
def test_kinds_with_the_same_fields_are_told_apart(rectenna, kind, fields):
    if kind == "waveform" and "measurement_id" in rectenna:
        fields = fields | {"held_v": 1}
    assert guess_kind(rectenna | fields) == kind
