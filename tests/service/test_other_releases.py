"""An older client on today's server, and today's client on a newer server's answers."""

import json
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from swipt_client import Client, Handle, WaitTimeoutError
from swipt_core.files.writers import table_csv
from swipt_jobs.kinds.measurement import measurement_columns
from tests.core.calibration.boards import noisy, true_board
from tests.releases.source import unpack
from tests.samples import quick_region


def run_program(release, folder, *arguments, todays_client=False):
    """What the release's program prints."""
    program = Path(__file__).parents[1] / "releases" / release / "program.py"
    done = subprocess.run(
        [sys.executable, program, *arguments],
        env=None if todays_client else unpack(release, folder / "release"),
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_first_releases_client_makes_every_job_that_it_knows(stack, example, tmp_path):
    run_program("0.1.0", tmp_path, stack.url, example.surrogate)


@pytest.mark.parametrize("todays_client", [False, True], ids=["its own client", "today's client"])
def test_a_program_for_0_2_0_makes_and_lists_every_kind(stack, example, tmp_path, todays_client):
    (board := tmp_path / "board.csv").write_bytes(
        table_csv(measurement_columns(noisy(true_board(), 0.005)))
    )
    arguments = (stack.url, example.surrogate, board)
    client = run_program("0.2.0", tmp_path, *arguments, todays_client=todays_client)
    assert Path(client.strip()).is_relative_to(tmp_path) != todays_client


def answering(answer, sent=None):
    """A client whose server gives this answer to everything."""

    def reply(request):
        if sent is not None and request.content:
            sent.append(json.loads(request.content))
        return httpx.Response(200, json=answer)

    lab = Client("127.0.0.1:1", progress=False, warn=False)
    lab.connection._http = httpx.Client(base_url=lab.url, transport=httpx.MockTransport(reply))
    return lab


@pytest.fixture
def region(stack):
    return stack.finished(stack.submit("regions", **quick_region()))


def test_unknown_fields_schemes_harvesters_and_limits_are_read(region):
    region["request"] |= {"tint": 1, "schemes": ["newer"], "amplitudes": 10**6}
    region["request"]["link"]["tilt_deg"] = 3
    region["request"]["harvester"] = {"type": "solar", "area_m2": 1}
    (curve,) = region["result"]["curves"]
    curve["scheme"], curve["points"][0]["status"], curve["points"][0]["solver"] = ["newer"] * 3
    read = answering(region | {"owner": "x"}).job(region["id"])
    assert read["newer"].power_w.tolist() == [point["power_w"] for point in curve["points"]]
    assert read["newer"].trusted.tolist() == [False, True]
    assert read.job.request.link.noise_dbm == -70
    assert read.job.request.harvester == {"type": "solar", "area_m2": 1}
    assert read.job.created_at.year > 2000
    assert read.plot().axes


def test_an_unknown_kind_gets_a_plain_handle(region):
    newer = region | {"kind": "antenna", "request": {"a": 1}, "result": {"gain_dbi": 2}}
    (read,) = answering({"items": [newer], "next_cursor": None}).jobs()
    assert (type(read), read.result) == (Handle, {"gain_dbi": 2})


def test_an_unknown_status_is_waited_for(region):
    paused = answering(region | {"status": "paused", "finished_at": None}).job(region["id"])
    assert paused.status == "paused"
    with pytest.raises(WaitTimeoutError):
        paused.wait(timeout_s=0.01)


def test_a_copy_of_a_newer_circuit_keeps_its_unknown_fields(http):
    sent = []
    lab = answering(http.get("/v1/circuits/half-wave-m13dbm").json() | {"bias_v": 0.1}, sent)
    lab.create_circuit(lab.circuit("any"), load_ohm=500)
    assert (sent[0]["bias_v"], sent[0]["load_ohm"]) == (0.1, 500)
