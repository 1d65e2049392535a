"""Bad input, limits and access."""

import json

import pytest

from benchmarks.stack import eventually
from tests.samples import LINEAR, endless_region, quick_region, refusal
from tests.service.outside import second_api

DATASET = {"circuit_id": "half-wave-m13dbm", "symbol_duration_s": 1e-5}
STUDY = {"circuit_ids": ["half-wave-m13dbm"], "symbol_durations_s": [1e-5]}
JSON = {"Content-Type": "application/json"}


@pytest.mark.parametrize(
    ("collection", "body", "pointer"),
    [
        ("datasets", DATASET | {"circuit_id": "nope"}, "/circuit_id"),
        ("datasets", DATASET | {"circuit_id": "a\0b"}, "/circuit_id"),
        ("datasets", DATASET | {"symbol_duration_s": -1}, "/symbol_duration_s"),
        ("datasets", DATASET | {"max_input_dbm": float("nan")}, "/max_input_dbm"),
        ("datasets", DATASET | {"max_input_dbm": True}, "/max_input_dbm"),
        ("datasets", DATASET | {"samples": 10**9}, "/samples"),
        ("datasets", DATASET | {"sed": 1}, "/sed"),
        ("surrogates", {"dataset_id": "nope"}, "/dataset_id"),
        ("regions", {}, "/harvester"),
        ("regions", {"harvester": {"type": "surrogate"}}, "/harvester/surrogate_id"),
        ("regions", {"harvester": LINEAR | {"efficiency": 2}}, "/harvester/efficiency"),
        ("regions", quick_region(link={"noise_dbm": float("inf")}), "/link/noise_dbm"),
        ("regions", quick_region(states=-3), "/states"),
        ("regions", quick_region(states=800, amplitudes=500), ""),
        ("regions", quick_region(fading={"realizations": 10**7}), "/fading/realizations"),
        ("studies", STUDY | {"circuit_ids": ["half-wave-0dbm", "nope"]}, "/circuit_ids/1"),
        ("studies", STUDY | {"links": [{}, {"harvester_gain_db": 0}]}, "/links/1"),
        (
            "studies",
            STUDY | {"links": [{"receiver_distance_m": 0.02}]},
            "/links/0/receiver_distance_m",
        ),
        (
            "regions",
            quick_region(link={"noise_dbm": -200, "receiver_gain_db": 0}),
            "/link/noise_dbm",
        ),
        ("studies", STUDY | {"links": [{}] * 51, "symbol_durations_s": [1e-5, 1e-4]}, ""),
        ("circuits", {"rectifier": "half_wave", "diode": {"part": "nope"}}, "/diode/part"),
    ],
)
def test_a_bad_field_is_named_and_starts_nothing(http, collection, body, pointer):
    newest = http.get("/v1/jobs?limit=1").json()["items"]
    answer = http.post(f"/v1/{collection}", content=json.dumps(body), headers=JSON)
    assert refusal(answer, 422)["errors"][0]["pointer"] == pointer
    assert [job["id"] for job in http.get("/v1/jobs?limit=1").json()["items"]] == [
        job["id"] for job in newest
    ]


@pytest.mark.parametrize(
    ("content", "headers", "advice"),
    [
        (b"{", JSON, "not JSON"),
        (b"{}", {"Content-Type": "text/plain"}, "Content-Type"),
        pytest.param(b"[" * 5000 + b"true", {}, "Content-Type", id="deep"),
    ],
)
def test_a_body_that_is_not_json_is_explained(http, content, headers, advice):
    answer = http.post("/v1/regions", content=content, headers=headers)
    assert advice in refusal(answer, 422)["detail"]


def test_a_misspelt_import_option_is_refused(http):
    answer = http.post("/v1/datasets/import?symbol_duration=1e-5", content=b"x")
    assert refusal(answer, 422)["errors"][0]["pointer"] == "/symbol_duration"


@pytest.mark.parametrize(("route", "mib"), [("regions", 9), ("datasets/import", 65)])
def test_large_bodies_are_refused_declared_or_chunked(http, route, mib):
    refusal(http.post(f"/v1/{route}", content=b" " * mib * 2**20, headers=JSON), 413)
    chunks = (b" " * 2**20 for _ in range(mib))
    refusal(http.post(f"/v1/{route}", content=chunks, headers=JSON), 413)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "lab.example"},
        {"Host": "127.0.0.1.lab.example"},
        {"Origin": "http://lab.example"},
        {"Origin": "null"},
    ],
)
def test_without_keys_foreign_hosts_and_origins_are_refused(http, headers):
    refusal(http.post("/v1/regions", json=quick_region(), headers=headers), 403)


def test_its_own_origin_and_localhost_are_served(stack):
    assert stack.http.get("/v1/jobs", headers={"Origin": stack.url}).is_success
    assert stack.http.get("/v1/jobs", headers={"Host": "localhost:8000"}).is_success


@pytest.fixture
def public_api(stack):
    """A second API on the same store, bound beyond loopback and with room for one job."""
    with second_api(stack, "0.0.0.0", max_queued_jobs=1) as http:
        yield http


def test_beyond_loopback_only_a_valid_key_opens_the_queue(stack, public_api, swipt):
    assert public_api.get("/").is_success
    assert public_api.get("/healthz").is_success
    assert public_api.get("/v1/jobs").headers["www-authenticate"] == "Bearer"
    refusal(public_api.get("/metrics", headers={"Authorization": "Bearer guess"}), 401)

    secret = swipt("keys", "create", "bench").stdout.strip()
    public_api.headers["Authorization"] = f"Bearer {secret}"
    eventually(lambda: not stack.http.get("/v1/jobs?status=running").json()["items"])
    first = public_api.post("/v1/regions", json=endless_region()).json()["id"]
    full = public_api.post("/v1/regions", json=quick_region())
    public_api.post(f"/v1/jobs/{first}/cancel")
    assert refusal(full, 429)["code"] == "queue_full"
    assert "retry-after" in full.headers

    assert swipt("keys", "revoke", "bench").returncode == 0
    refusal(public_api.get("/v1/jobs"), 401)
    assert secret not in swipt("keys", "list").stdout
