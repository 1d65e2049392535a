"""What other people's HTTP clients expect."""

import json
import urllib.error
import urllib.request

import pytest

from tests.samples import endless_region, quick_region, refusal
from tests.service.test_page import browser  # noqa: F401

FOLLOW = """route => new Promise(resolve => {
    const source = new EventSource(route), statuses = [];
    source.onmessage = event => {
        statuses.push(JSON.parse(event.data).status);
        if (statuses.length > 1) resolve(statuses);
    };
    source.onerror = () => source.readyState === EventSource.CLOSED && resolve(statuses);
})"""


def test_a_browser_gets_a_finished_job_once_and_stops(stack, browser):  # noqa: F811
    job_id = stack.submit("regions", **quick_region())
    stack.result(job_id)
    page = browser.new_page()
    page.goto(f"{stack.url}/healthz")
    assert page.evaluate(FOLLOW, f"/v1/jobs/{job_id}/events") == ["succeeded"]


@pytest.mark.parametrize("route", ["/healthz", "/readyz", "/", "/v1/circuits", "/v1/jobs/nope"])
def test_head_is_get_without_the_body(http, route):
    head, get = http.head(route), http.get(route)
    assert (head.status_code, head.content) == (get.status_code, b"")
    assert head.headers["content-length"] == str(len(get.content))


def test_head_on_an_event_stream_frees_the_connection(stack):
    job_id = stack.submit("regions", **endless_region())
    assert stack.http.head(f"/v1/jobs/{job_id}/events").status_code == 200
    assert stack.http.post(f"/v1/jobs/{job_id}/cancel", timeout=30).json()["status"] == "cancelled"


@pytest.mark.parametrize(
    ("route", "allowed"),
    [
        ("/healthz", "GET, HEAD"),
        ("/static/main.js", "GET, HEAD"),
        ("/v1/regions", "GET, HEAD, POST"),
        ("/v1/jobs/any", "DELETE, GET, HEAD"),
        ("/v1/jobs/any/cancel", "POST"),
    ],
)
def test_allow_names_every_method(http, route, allowed):
    answer = http.put(route)
    refusal(answer, 405)
    assert answer.headers["allow"] == allowed


def test_metrics_label_a_request_by_its_whole_route(http):
    http.get("/v1/regions/nope")
    http.head("/healthz")
    metrics = http.get("/metrics").text
    assert 'method="GET",route="/v1/regions/{id}",status="404"' in metrics
    assert 'method="HEAD",route="/healthz",status="200"' in metrics


@pytest.mark.parametrize(
    ("route", "is_chunked", "mb", "status"),
    [
        ("datasets/import", False, 70, 413),
        ("regions", True, 70, 413),
        ("datasets/import?misspelt=1", False, 50, 422),
    ],
)
def test_urllib_can_read_a_refusal_that_came_early(stack, route, is_chunked, mb, status):
    chunks = (b" " * 10**6 for _ in range(mb))
    upload = urllib.request.Request(
        f"{stack.url}/v1/{route}", chunks if is_chunked else b"".join(chunks)
    )
    with pytest.raises(urllib.error.HTTPError) as refused:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(upload)
    assert json.load(refused.value)["status"] == status


def test_a_broken_form_or_one_with_too_many_parts_is_refused(http):
    route, headers = "/v1/diodes/import", {"Content-Type": "multipart/form-data; boundary=b"}
    refusal(http.post(route, content=b"no boundary", headers=headers), 400)
    refusal(http.post(route, files=[("file", (None, b"x"))] * 40), 400)
    with_option = http.post(route, files={"file": ("a.lib", b"x")}, data={"name": "DET"})
    assert "Options go in the query string" in refusal(with_option, 422)["detail"]
