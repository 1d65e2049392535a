"""The client that openapi-python-client makes from `openapi.yaml`, against real stacks."""

import csv
import io
import json
import subprocess
import sys
from datetime import datetime
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import attrs
import pytest
import yaml

from swipt_core.files.writers import table_csv
from swipt_jobs.kinds.harvesters.registry import HARVESTERS
from swipt_jobs.kinds.measurement import measurement_columns
from swipt_jobs.kinds.registry import KINDS
from tests.core.calibration.boards import true_board
from tests.samples import CURVE_CSV, DIODE_MODEL, LINEAR, quick_region
from tests.stack.restoring import RELEASES, STORED_KINDS, serving

CONTRACT = Path(__file__).parents[2] / "openapi.yaml"
CIRCUIT = "half-wave-m13dbm"
BOARD = table_csv(measurement_columns(true_board()))
# A source that keeps 40 % of its input at 5 kΩ, which is its own resistance.
LOADS_CSV = "frequency_mhz,input_dbm,load_ohm,output_v\n" + "".join(
    f"2450,{dbm},{ohm},{2 * (0.4e-3 * 10 ** (dbm / 10) * 5e3) ** 0.5 * ohm / (ohm + 5e3):.5f}\n"
    for dbm in range(-30, 11, 5)
    for ohm in (500, 2000, 5000, 20_000, 100_000)
)
SIGNATURES = {
    "image/png": b"\x89PNG",
    "image/svg+xml": b"<?xml",
    "application/pdf": b"%PDF",
    "application/x-matlab-data": b"MATLAB",
    "application/json": b"{",
}


@pytest.fixture(scope="module")
def document():
    return yaml.safe_load(CONTRACT.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def generated(tmp_path_factory, document):
    """The package, with each operation under its id in `api`."""
    folder = tmp_path_factory.mktemp("generated")
    # The hooks only format the code.
    (folder / "config.yaml").write_text("post_hooks: []")
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--path", CONTRACT]
    command += ["--fail-on-warning", "--meta", "none", "--config", "config.yaml"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        operations = {
            each["operationId"]: import_module(
                f"swiptlab_client.api.{each['tags'][0]}.{each['operationId']}"
            )
            for path in document["paths"].values()
            for each in path.values()
        }
        package = import_module("swiptlab_client")
        package.api = SimpleNamespace(**operations)
        yield package


@pytest.fixture(scope="module")
def api(generated):
    return generated.api


@pytest.fixture(scope="module")
def models(generated):
    return generated.models


def connect(generated, stack):
    return generated.Client(
        stack.url, raise_on_unexpected_status=True, httpx_args={"trust_env": False}
    )


@pytest.fixture
def client(generated, stack):
    with connect(generated, stack) as connected:
        yield connected


@pytest.fixture(scope="module")
def restored(tmp_path_factory):
    """It holds a finished job of every kind that has been released."""
    with serving(RELEASES[-1] / "store.dump", tmp_path_factory.mktemp("restored") / "data") as up:
        yield up


@pytest.fixture(scope="module")
def examples(document, http, example):
    """The document's example for each kind that is computed."""
    ids = {
        "DATASET_ID": example.dataset,
        "MEASUREMENT_ID": http.post("/v1/measurements/import", content=BOARD).json()["id"],
    }
    found = {}
    for kind in (each for each in KINDS.values() if each.computation):
        (body,) = document["components"]["schemas"][kind.computed.request.__name__]["examples"]
        found[kind.name] = {name: ids.get(str(value), value) for name, value in body.items()}
    return found


def with_defaults(value):
    """As if made by the constructors, from only the fields that are set."""
    if isinstance(value, list):
        return list(map(with_defaults, value))
    if not attrs.has(type(value)):
        return value
    given = {f.name: getattr(value, f.name) for f in attrs.fields(type(value)) if f.init}
    kept = {name: each for name, each in given.items() if type(each).__name__ != "Unset"}
    return type(value)(**{name: with_defaults(each) for name, each in kept.items()})


def assert_read_whole(answer):
    """The parsed answer holds all that was sent, and nothing as an unknown field."""

    def with_times(fields):
        times = {k: datetime.fromisoformat(v) for k, v in fields.items() if k.endswith("_at") and v}
        return fields | times

    def unknown(value):
        if isinstance(value, list):
            return [name for each in value for name in unknown(each)]
        assert not isinstance(value, dict), "a union fell through to plain JSON"
        if not attrs.has(type(value)):
            return []
        known = [getattr(value, f.name) for f in attrs.fields(type(value)) if f.init]
        # A model without fields is a mapping.
        return [*getattr(value, "additional_properties", ()), *unknown(known)] if known else []

    again = json.loads(json.dumps(answer.parsed.to_dict()), object_hook=with_times)
    assert again == json.loads(answer.content, object_hook=with_times)
    assert unknown(answer.parsed) == []
    return answer.parsed


def finished(api, client, job_id):
    while True:
        job = assert_read_whole(api.get_job.sync_detailed(job_id, client=client, wait_s=60))
        if job.finished_at:
            return job


def test_from_a_dataset_to_a_surrogate_to_a_region_and_its_csv(api, models, client, example):
    request = models.DatasetRequest(circuit_id=CIRCUIT, symbol_duration_s=1e-5)
    dataset = api.start_dataset.sync(client=client, body=request)
    request = models.SurrogateRequest(dataset_id=dataset.id)
    surrogate = api.start_surrogate.sync(client=client, body=request)
    assert (dataset.id, surrogate.id) == (example.dataset, example.surrogate)
    harvester = models.SurrogateChoice(models.SurrogateChoiceType.SURROGATE, surrogate.id)
    request = models.RegionRequest(
        harvester=harvester, rates_bit=[2.5, 6], amplitudes=16, states=12
    )
    started = api.start_region.sync_detailed(client=client, body=request)
    assert started.status_code == 202

    region = finished(api, client, started.parsed.id)
    assert (region.status, region.request.harvester) == ("succeeded", harvester)
    powers_w = [point.power_w for curve in region.result.curves for point in curve.points]
    assert len(powers_w) == 6 and all(1e-6 < power_w < 1e-3 for power_w in powers_w)
    rows = csv.DictReader(io.StringIO(api.download_region_csv.sync(region.id, client=client)))
    assert [float(row["power_w"]) for row in rows] == powers_w
    for curve in region.result.curves:
        assert_read_whole(api.get_point.sync_detailed(region.id, curve.scheme, 0, client=client))


def test_every_harvester_is_sent_and_read_back(api, models, client, http, example):
    curve_id = http.post("/v1/datasets/import", content=CURVE_CSV).json()["id"]
    board_id = http.post("/v1/measurements/import", content=LOADS_CSV).json()["id"]
    harvesters = {
        "MeasurementChoice": {"type": "measurement", "measurement_id": board_id, "held_v": 0.2},
        "CircuitChoice": {"type": "circuit", "circuit_id": CIRCUIT, "symbol_duration_s": 1e-5},
        "SurrogateChoice": example.harvester,
        "CurveChoice": {"type": "curve", "dataset_id": curve_id},
        "LinearModel": LINEAR,
        "LogisticModel": {
            "type": "logistic",
            "saturation_w": 1e-4,
            "steepness_per_w": 1e4,
            "midpoint_w": 2e-4,
        },
        "DiodeModel": {"type": "diode", "b_per_sqrt_w": 300, "saturation_w": 1e-4},
    }
    assert len(harvesters) == len(HARVESTERS)
    for name, harvester in harvesters.items():
        minimal = quick_region(harvester=harvester, states=6)
        request = with_defaults(models.RegionRequest.from_dict(minimal))
        job = finished(api, client, api.start_region.sync(client=client, body=request).id)
        assert (job.status, type(job.request.harvester).__name__) == ("succeeded", name)
        assert http.post("/v1/regions", json=minimal).json()["id"] == job.id


def test_default_arguments_mean_the_same_as_leaving_fields_out(api, models, client, http, examples):
    assert with_defaults(models.Fading.from_dict({})).to_dict()["realizations"] == 1000
    links = (
        {},
        {"harvester_gain_db": -50, "receiver_gain_db": -80},
        {"peak_power_dbm": 30},
        {"average_power_dbm": 20},
        {"sharing": "power_splitting"},
    )
    signals = (
        {"type": "tones", "count": 2, "spacing_hz": 1e6, "design": "uniform"},
        {"type": "symbols", "family": "qam", "order": 4, "symbol_rate_hz": 1e6},
    )
    for name, minimal in [
        *examples.items(),
        *(("region", quick_region(link=link)) for link in links),
        ("region", quick_region(fading={}, alternating={}, amplitudes="auto", states="auto")),
        ("study", examples["study"] | {"links": list(links[:3])}),
        ("sweep", examples["sweep"] | {"tolerance": {"fraction": 0.05}}),
        ("matching", examples["matching"] | {"band_hz": [2.4e9, 2.5e9]}),
        *(("waveform", examples["waveform"] | {"signal": signal}) for signal in signals),
    ]:
        kind = KINDS[name]
        body = with_defaults(getattr(models, kind.computed.request.__name__).from_dict(minimal))
        plain = http.post(f"/v1/{kind.collection}", json=minimal)
        assert plain.is_success, plain.text
        answer = getattr(api, f"start_{name}").sync_detailed(client=client, body=body)
        if plain.status_code == 202:
            assert_read_whole(api.cancel_job.sync_detailed(plain.json()["id"], client=client))
        assert answer.status_code == 200, (minimal, answer.content)
        assert assert_read_whole(answer).id == plain.json()["id"]

    for minimal in (
        {"rectifier": "half_wave", "diode": {"part": "SMS7630"}},
        {"netlist": "D1 in out SMS7630", "ports": {"rf": "in", "output": "out"}},
    ):
        body = with_defaults(models.Circuit.from_dict(minimal))
        stored = assert_read_whole(api.create_circuit.sync_detailed(client=client, body=body))
        assert stored.id == http.post("/v1/circuits", json=minimal).json()["id"]


def test_files_are_uploaded_raw_and_in_forms(generated, api, models, client, http):
    def file(content):
        return generated.types.File(io.BytesIO(content))

    # Not text, and more than Starlette allows a form's field.
    samples = bytes(range(256)) * 5000
    iq = {"sample_rate_hz": 1e6, "format": "ci16"}
    typed = {"sample_rate_hz": 1e6, "format_": models.ImportRecordingFormatType0.CI16}
    for name, collection, content, form, query, arguments in (
        ("diode", "diodes", DIODE_MODEL, file(DIODE_MODEL), {}, {}),
        ("dataset", "datasets", CURVE_CSV, file(CURVE_CSV), {}, {}),
        ("measurement", "measurements", BOARD, [file(BOARD)], {}, {}),
        ("recording", "recordings", samples, [file(samples)], iq, typed),
    ):
        plain = http.post(f"/v1/{collection}/import", content=content, params=query).json()
        for body in (file(content), getattr(models, f"Import{name.title()}FilesBody")(form)):
            send = getattr(api, f"import_{name}").sync_detailed
            answer = send(client=client, body=body, **arguments)
            assert answer.status_code == 201, answer.content
            assert assert_read_whole(answer).id == plain["id"]


def test_an_error_and_a_failed_job_are_read(api, models, client):
    request = models.DatasetRequest(circuit_id=CIRCUIT, symbol_duration_s=-1)
    problem = assert_read_whole(api.start_dataset.sync_detailed(client=client, body=request))
    assert (problem.status, problem.errors[0].pointer) == (422, "/symbol_duration_s")
    assert api.download_region_csv.sync("nope", client=client).code == "not_found"

    # No other test has simulated this circuit, so its dataset takes a while.
    circuit = {"rectifier": "half_wave", "diode": {"part": "SMS7630"}, "carrier_hz": 1.234e9}
    circuit_id = api.create_circuit.sync(client=client, body=models.Circuit.from_dict(circuit)).id
    request = models.DatasetRequest(circuit_id=circuit_id, symbol_duration_s=1e-5)
    dataset = api.start_dataset.sync(client=client, body=request)
    surrogate = api.start_surrogate.sync(client=client, body=models.SurrogateRequest(dataset.id))
    api.cancel_job.sync(dataset.id, client=client)
    failed = finished(api, client, surrogate.id)
    assert (failed.status, failed.error.code, failed.result) == ("failed", "parent_failed", None)


def test_listings_are_read_page_by_page(generated, api, restored):
    with connect(generated, restored) as client:
        jobs, paging = [], {}
        while paging.get("cursor", "") is not None:
            page = assert_read_whole(api.list_jobs.sync_detailed(client=client, limit=7, **paging))
            jobs += page.items
            paging = {"cursor": page.next_cursor}
        assert {type(job).__name__ for job in jobs} == {
            k.job.__name__ for k in STORED_KINDS.values()
        }
        for collection in ("circuits", "diodes", *(k.collection for k in STORED_KINDS.values())):
            listing = getattr(api, f"list_{collection}").sync_detailed(client=client)
            assert assert_read_whole(listing).items


@pytest.mark.parametrize("name", [*KINDS, "circuit"])
def test_a_finished_job_and_its_files_are_what_the_document_says(
    generated, api, document, stack, restored, examples, name
):
    collection = KINDS[name].collection if name in KINDS else "circuits"
    # Only a sweep of the carrier has a Touchstone file, and only a region under fading has draws.
    requests = examples | {
        "sweep": {"circuit_id": CIRCUIT, "inputs_dbm": [-13], "carriers_hz": [2.4e9, 2.5e9]},
        "region": quick_region(fading={"realizations": 4}),
    }
    if name in STORED_KINDS and name not in ("sweep", "region"):
        stack = restored
        job_id = stack.http.get(f"/v1/{collection}?status=succeeded").json()["items"][-1]["id"]
    elif name in KINDS:
        stack.result(job_id := stack.submit(collection, **requests[name]))
    else:
        job_id = CIRCUIT

    with connect(generated, stack) as client:
        assert_read_whole(getattr(api, f"get_{name}").sync_detailed(job_id, client=client))
        checked = 0
        for path, operations in document["paths"].items():
            is_file = path.startswith(f"/v1/{collection}/{{id}}/") and "{index}" not in path
            if not (is_file and "get" in operations):
                continue
            declared = list(operations["get"]["responses"]["200"]["content"])
            fetch = getattr(api, operations["get"]["operationId"]).sync_detailed
            formats = ["png", "svg", "pdf"] if "{format}" in path else [None]
            for media_type, image_format in zip(declared, formats, strict=False):
                answer = fetch(job_id, *filter(None, [image_format]), client=client)
                assert answer.status_code == 200, answer.content
                assert answer.headers["content-type"].partition(";")[0] == media_type
                assert answer.content.startswith(SIGNATURES.get(media_type, b""))
                if media_type.startswith("text/"):
                    assert answer.parsed == answer.content.decode()
                elif media_type == "application/json":
                    assert answer.parsed.to_dict() == json.loads(answer.content)
                else:
                    assert answer.parsed.payload.read() == answer.content
                checked += 1
            for media_type in declared[len(formats) :]:
                route = path.format(id=job_id, format="svg")
                answer = stack.http.get(route, headers={"Accept": media_type})
                assert answer.headers["content-type"] == media_type
    assert checked == 3 + (len(KINDS[name].downloads) if name in KINDS else 1)
