"""Waveforms, recordings and chargings over HTTP and from Python."""

import csv
import io

import numpy as np
import pytest
import sigmf
from scipy.io import loadmat

from swipt_client.handles import Charging, Recording, Waveform
from swipt_core.link.budget import strongest_input_dbm
from swipt_core.link.description import Link
from swipt_core.units import dbm_to_w, w_to_dbm

CIRCUIT = "half-wave-m13dbm"
TONES = {"type": "tones", "count": 4, "spacing_hz": 1e7, "phases": "newman"}
SQUARE_LAW = b"input_dbm,power_w\n-60,1e-16\n-40,1e-12\n-20,1e-8\n0,1e-4\n"

# Its stack has already characterised the circuit.
pytestmark = pytest.mark.usefixtures("example")


@pytest.fixture
def tones(lab):
    return lab.submit(
        "waveform", {"circuit_id": CIRCUIT, "signal": TONES, "inputs_dbm": [-20, -30]}
    )


def test_a_waveform_is_checked_plotted_and_downloaded(tones, http):
    assert isinstance(tones, Waveform) and tones.warnings == []
    assert tones.result.check_error < 0.01
    route, powers_w = f"/v1/waveforms/{tones.id}", tones.columns()["power_w"]
    rows = csv.DictReader(http.get(f"{route}/waveform.csv").text.splitlines())
    assert [float(row["power_w"]) for row in rows] == list(powers_w)
    stored = loadmat(io.BytesIO(http.get(f"{route}/waveform.mat").content), simplify_cells=True)
    assert list(stored["power_w"]) == list(powers_w)
    assert np.mean(stored["trace"]["load_v"] ** 2) / 1e4 == pytest.approx(powers_w[0], rel=1e-3)
    assert "Efficiency" in http.get(f"{route}/plot.svg").text
    assert "Load voltage" in http.get(f"{route}/plot.svg", params={"view": "time"}).text


def test_a_signal_leaves_as_sigmf_and_returns_unchanged(tones, lab, http, tmp_path):
    archive = tones.download(tmp_path / "tones.sigmf")
    samples = sigmf.fromfile(str(archive)).read_samples()
    assert np.mean(np.abs(samples) ** 2) == pytest.approx(dbm_to_w(-20.0), rel=1e-5)
    files = [
        ("file", (name, http.get(f"/v1/waveforms/{tones.id}/{name}").content))
        for name in ("signal.sigmf-data", "signal.sigmf-meta")
    ]
    answers = [
        http.post("/v1/recordings/import", **body)
        for body in ({"files": files}, {"content": archive.read_bytes()})
    ]
    assert [answer.status_code for answer in answers] == [201, 201]
    recording, same = (lab.job(answer.json()["id"], Recording) for answer in answers)
    assert recording.result == same.result
    assert "Spectrum" in http.get(f"/v1/recordings/{recording.id}/plot.svg").text
    request = {"circuit_id": CIRCUIT, "signal": recording.signal, "inputs_dbm": [-20]}
    played = lab.submit("waveform", request)
    assert played.result.points[0].power_w == pytest.approx(
        tones.result.points[0].power_w, rel=1e-4
    )
    assert recording.id in played.job.provenance.parent_ids


def test_rectangles_give_a_constellations_power(lab):
    shape = {"family": "apsk", "order": 16, "rate_bit": 3}
    harvester = {"type": "circuit", "circuit_id": CIRCUIT, "symbol_duration_s": 1e-5}
    made = lab.submit("constellation", {"harvester": harvester, **shape})
    link = Link()
    gain_db = strongest_input_dbm(link, made.result.carrier_hz, None) - link.peak_power_dbm
    signal = {"type": "symbols", "constellation_id": made.id, "symbol_rate_hz": 1e5}
    input_dbm = w_to_dbm(made.result.average_power_w) + gain_db
    played = lab.submit(
        "waveform", {"circuit_id": CIRCUIT, "signal": signal, "inputs_dbm": [input_dbm]}
    )
    assert played.result.points[0].power_w == pytest.approx(made.result.power_w, rel=0.003)


def test_tones_are_designed_on_a_curve(lab, http):
    curve = lab.import_dataset(SQUARE_LAW)
    signal = {"type": "tones", "count": 3, "spacing_hz": 1e6, "channel": [[0, 1], 0.9, [-1, 0.2]]}
    request = {"dataset_id": curve.id, "inputs_dbm": [-30, -20]}
    designed = lab.submit("waveform", request | {"signal": signal | {"design": "optimized"}})
    point = designed.result.points[0]
    assert point.power_w == max(point.designs_w.values()) > point.designs_w["matched"]
    again = lab.submit("waveform", request | {"signal": signal | dict(point.tones)})
    assert again.result.points[0].power_w == pytest.approx(point.power_w, rel=1e-6)
    assert "Scaled matched filter" in http.get(f"/v1/waveforms/{designed.id}/plot.svg").text
    refusal = http.post("/v1/waveforms", json=request | {"signal": TONES, "inputs_dbm": [-1]})
    assert refusal.status_code == 422 and "the curve is known up to 0 dBm" in refusal.text


def test_a_charging_under_a_signal(lab, http):
    request = {"circuit_id": CIRCUIT, "storage_f": 1e-3, "target_v": 0.01, "signal": TONES}
    charging = lab.submit("charging", request | {"inputs_dbm": [-45, -32, -30]})
    assert isinstance(charging, Charging) and charging.warnings == []
    never, slow, fast = charging.result.points
    assert never.time_s is None and slow.time_s > fast.time_s
    assert -45 < charging.result.sensitivity_dbm < -32
    route = f"/v1/chargings/{charging.id}"
    rows = list(csv.DictReader(http.get(f"{route}/charging.csv").text.splitlines()))
    assert [row["time_s"] for row in rows] == ["", repr(slow.time_s), repr(fast.time_s)]
    stored = loadmat(io.BytesIO(http.get(f"{route}/charging.mat").content), simplify_cells=True)
    assert stored["curves"][2]["time_s"][-1] == fast.time_s
    assert "Storage voltage" in http.get(f"{route}/plot.svg").text


@pytest.mark.parametrize(
    ("collection", "changes", "cause"),
    [
        ("waveforms", {"inputs_dbm": [39]}, "up to 40 dBm"),
        ("chargings", {"inputs_dbm": [39]}, "up to 40 dBm"),
        ("waveforms", {"signal": TONES | {"spacing_hz": 1e9}}, "too fast"),
        ("waveforms", {"dataset_id": "both"}, "either circuit_id or"),
        ("waveforms", {"signal": {"type": "recording", "recording_id": "x"}}, "no recording"),
        (
            "waveforms",
            {"signal": {"type": "ofdm", "subcarriers": 8, "spacing_hz": 1e3, "order": 7}},
            "no order 7",
        ),
        ("chargings", {"start_v": 1}, "must lie above"),
        ("chargings", {"signal": TONES | {"phases": "equal", "design": "optimized"}}, "not for"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(http, collection, changes, cause):
    storage = {"storage_f": 1e-6, "target_v": 0.5} if collection == "chargings" else {}
    request = {"circuit_id": CIRCUIT, "signal": TONES, "inputs_dbm": [-20], **storage, **changes}
    answer = http.post(f"/v1/{collection}", json=request)
    assert answer.status_code == 422 and cause in answer.json()["detail"]


@pytest.mark.parametrize(
    ("samples", "query", "cause"),
    [
        ([], {"sample_rate_hz": 1e6}, "empty"),
        ([1.0, np.nan], {"sample_rate_hz": 1e6}, "real-only"),
        ([1j, np.nan], {"sample_rate_hz": 1e6}, "non-finite"),
        ([1j, 1], {}, "sample_rate_hz"),
    ],
)
def test_a_bad_recording_is_refused_with_its_cause(http, samples, query, cause):
    file = io.BytesIO()
    np.save(file, samples)
    answer = http.post("/v1/recordings/import", content=file.getvalue(), params=query)
    assert answer.status_code == 422 and cause in answer.json()["detail"]
