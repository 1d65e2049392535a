"""From a rectenna to its region, over HTTP."""

import csv
import io

import numpy as np
import onnxruntime
import pytest
import scipy.io

from benchmarks.surrogates import region_error
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.surrogates.harvester import SurrogateHarvester
from swipt_jobs.kinds.characterization import TABLE
from tests.samples import CURVE_CSV, DIODE_MODEL, refusal

# A prototype's envelope model of half-wave-m13dbm at 10 m and 10 µs, for 3, 6.5 and 7.8 bit.
REFERENCE_W = {
    "state_known": [7.5198e-6, 6.8412e-6, 6.0843e-6],
    "state_unknown": [6.9836e-6, 6.5172e-6, 6.0002e-6],
    "memoryless": [6.8345e-6, 6.4597e-6, 5.996e-6],
}
SIGNATURES = {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF"}


def test_the_region_matches_the_reference(stack, example):
    result = stack.result(example.region)
    assert result["capacity_bit"] == pytest.approx(7.8798, abs=1e-3)
    for curve in result["curves"]:
        *reachable, beyond = curve["points"]
        powers_w = [point["power_w"] for point in reachable]
        assert powers_w == pytest.approx(REFERENCE_W[curve["scheme"]], rel=0.015)
        assert {point["status"] for point in reachable} == {"optimal"}
        assert (beyond["status"], beyond["power_w"]) == ("infeasible", None)


def test_the_surrogates_regions_are_within_half_a_percent(stack, http, example):
    assert stack.job(example.surrogate)["warnings"] == []
    model = SurrogateHarvester(http.get(f"/v1/surrogates/{example.surrogate}/model.onnx").content)
    stored = http.get(f"/v1/jobs/{example.characterization}/artifacts/{TABLE}").content
    circuit = BUILT_IN_CIRCUITS["half-wave-m13dbm"]
    table = CurrentTable.from_bytes(stored)
    assert (
        region_error(model, EnvelopeHarvester(table, circuit.load_ohm, circuit.load_f, 1e-5))
        < 0.005
    )


def test_a_job_records_how_it_was_made(stack, example):
    job = stack.job(example.region)
    assert job["request"]["link"]["peak_power_dbm"] == 50
    assert job["provenance"]["parent_ids"] == [example.surrogate]
    assert {"ngspice", "method", "cvxpy"} <= set(job["provenance"]["versions"])
    assert job["progress"]["fraction"] == 1
    assert stack.job(example.characterization)["provenance"]["cpu_s"] > 0.5


def test_a_point_comes_with_its_distribution(http, example):
    route = f"/v1/regions/{example.region}/curves"
    point = http.get(f"{route}/state_known/points/1").json()
    assert np.array(point["distribution"]).shape == (50, 64)
    assert sum(point["state_distribution"]) == pytest.approx(1)
    assert "0 to 3" in refusal(http.get(f"{route}/state_known/points/4"), 404)["detail"]
    assert "no baseline" in refusal(http.get(f"{route}/baseline/points/0"), 404)["detail"]


def test_predict_runs_the_stored_onnx_file(http, example):
    # A direct ngspice transient gives 0.46773 V and 11.985 µW.
    body = {"start_v": [0], "input_dbm": [-13]}
    answer = http.post(f"/v1/surrogates/{example.surrogate}/predict", json=body).json()
    model = http.get(f"/v1/surrogates/{example.surrogate}/model.onnx").content
    inputs = {"start_v": np.float32([0]), "amplitude_sqrt_w": np.float32([10 ** (-43 / 20)])}
    end_v, power_w = onnxruntime.InferenceSession(model).run(["end_v", "power_w"], inputs)
    assert answer["end_v"] == pytest.approx(end_v, rel=1e-6)
    assert answer["power_w"] == pytest.approx(power_w, rel=1e-6)
    route = f"/v1/characterizations/{example.characterization}/predict"
    envelope = http.post(route, json=body | {"symbol_duration_s": 1e-5}).json()
    assert envelope["end_v"] == pytest.approx([0.46773], rel=0.005)
    assert envelope["power_w"] == pytest.approx([1.1985e-5], rel=0.01)


@pytest.mark.parametrize(("field", "value"), [("input_dbm", 5.1), ("start_v", 3)])
def test_predict_never_extrapolates(http, example, field, value):
    body = {"start_v": [0, 0], "input_dbm": [5, 5]} | {field: [0, value]}
    problem = refusal(http.post(f"/v1/surrogates/{example.surrogate}/predict", json=body), 422)
    assert problem["errors"][0]["pointer"] == f"/{field}/1"


def test_a_link_beyond_the_surrogate_is_refused_at_once(http, example):
    body = {"harvester": example.harvester, "link": {"harvester_distance_m": 1}}
    assert "at least 10" in refusal(http.post("/v1/regions", json=body), 422)["detail"]


def test_exported_samples_import_unchanged(http, example):
    exported = http.get(f"/v1/datasets/{example.dataset}/samples.csv").content
    assert exported.startswith(b"start_v,amplitude_sqrt_w,end_v,power_w,split")
    answer = http.post("/v1/datasets/import?symbol_duration_s=1e-5", content=exported)
    assert answer.status_code == 201
    assert answer.json()["result"]["splits"] == {"train": 11000, "validation": 3000, "test": 750}
    assert http.get(f"{answer.headers['location']}/samples.csv").content == exported


def test_region_files_hold_the_result(stack, example):
    route = f"/v1/regions/{example.region}"
    rows = list(csv.DictReader(io.StringIO(stack.http.get(f"{route}/region.csv").text)))
    first = stack.result(example.region)["curves"][0]["points"][0]
    assert len(rows) == 12
    assert float(rows[0]["power_w"]) == first["power_w"]
    matlab = scipy.io.loadmat(io.BytesIO(stack.http.get(f"{route}/region.mat").content))
    assert matlab["capacity_bit"].item() == pytest.approx(7.8798, abs=1e-3)


@pytest.mark.parametrize(
    ("kind", "file"),
    [
        ("characterization", "plot.svg"),
        ("dataset", "plot.png"),
        ("surrogate", "plot.pdf"),
        ("region", "plot.png?rate_unit=bit_per_s"),
        ("region", "plot.svg?view=distribution&index=1"),
        ("region", "plot.png?view=policy&scheme=state_known"),
        ("region", "plot.pdf?view=convergence&index=1"),
    ],
)
def test_every_kind_has_its_plots(http, example, kind, file):
    answer = http.get(f"/v1/{kind}s/{getattr(example, kind)}/{file}")
    assert answer.content.startswith(SIGNATURES[file[5:8]])


def test_a_narrower_range_reuses_the_characterisation(stack, example):
    request = {"circuit_id": "half-wave-m13dbm", "symbol_duration_s": 1e-2, "samples": 200}
    dataset = stack.submit("datasets", max_input_dbm=-7, **request)
    assert stack.result(dataset)["max_input_dbm"] == -7
    assert stack.job(dataset)["provenance"]["parent_ids"] == [example.characterization]


def test_another_load_capacitor_reuses_the_rows(stack, lab, example):
    circuit = lab.create_circuit(lab.circuit("half-wave-m13dbm"), load_f=2e-9)
    again = lab.characterization(circuit).wait()

    def units_run(job_id):
        return sum(line.get("job_id") == job_id for line in stack.log("worker"))

    assert units_run(again.id) < units_run(example.characterization)
    first = lab.job(example.characterization)
    assert again.steady_state.output_v == pytest.approx(first.steady_state.output_v, rel=1e-12)


def test_a_study_shares_its_characterisation_and_shows_each_region(stack, example):
    study = stack.submit(
        "studies",
        circuit_ids=["half-wave-m13dbm"],
        symbol_durations_s=[1e-5, 1e-4],
        links=[{"harvester_distance_m": 10}, {"harvester_distance_m": 20}],
        schemes=["memoryless"],
        rates_bit=[6.5],
        via="circuit",
    )
    assert len(stack.job(study)["result"]["regions"]) == 4
    regions = stack.result(study)["regions"]
    assert [region["label"] for region in regions][:2] == ["10 µs, 10 m", "10 µs, 20 m"]
    jobs = [stack.job(region["region_id"]) for region in regions]
    assert {job["provenance"]["parent_ids"][0] for job in jobs} == {example.characterization}
    powers_w = [job["result"]["curves"][0]["points"][0]["power_w"] for job in jobs[:3]]
    assert powers_w == pytest.approx([6.4597e-6, 1.116e-6, 6.9503e-6], rel=0.015)
    assert stack.http.get(f"/v1/studies/{study}/plot.png").content.startswith(b"\x89PNG")


def test_a_measured_curve_leads_to_a_region(stack, http):
    dataset = http.post("/v1/datasets/import", files={"file": ("a.csv", CURVE_CSV)}).json()
    assert [column["unit"] for column in dataset["result"]["columns"]] == ["dBm", "uW"]
    harvester = {"type": "curve", "dataset_id": dataset["id"]}
    region = stack.finished(stack.submit("regions", harvester=harvester, rates_bit=[6]))
    assert "carrier_assumed" in [warning["code"] for warning in region["warnings"]]
    curves = region["result"]["curves"]
    assert len({curve["points"][0]["power_w"] for curve in curves}) == 1
    problem = refusal(http.post("/v1/surrogates", json={"dataset_id": dataset["id"]}), 422)
    assert "'curve'" in problem["detail"]


def test_an_imported_diode_reaches_the_netlist_without_its_name(http):
    diode = http.post("/v1/diodes/import", content=DIODE_MODEL).json()
    assert diode["parameters"]["IS"] == 5e-6
    name = "x\n.control\nshell true"
    body = {"name": name, "rectifier": "half_wave", "diode": {"part": diode["id"]}}
    created = http.post("/v1/circuits", json=body)
    assert (created.status_code, created.json()["name"]) == (201, name)
    netlist = http.get(f"{created.headers['location']}/netlist").text.lower()
    assert "is=5e-06" in netlist
    assert "shell" not in netlist
