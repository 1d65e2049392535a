"""Generated requests against `openapi.yaml`, on a store that holds every kind of job."""

import subprocess
import sys
from pathlib import Path

from tests.stack.restoring import RELEASES, STORED_KINDS, serving

CONTRACT = Path(__file__).parents[2] / "openapi.yaml"
CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)


def settings_for(http):
    """Points the routes under each collection at a finished job, and rules out waiting."""
    lines = ["[parameters]", '"query.wait_s" = 0']
    for collection in (kind.collection for kind in STORED_KINDS.values()):
        job_id = http.get(f"/v1/{collection}?status=succeeded").json()["items"][-1]["id"]
        lines += [
            "[[operations]]",
            f'include-path-regex = "^/v1/{collection}/.id./"',
            f'parameters = {{ "path.id" = "{job_id}" }}',
        ]
    return "\n".join(lines)


def test_no_request_gets_a_server_error_or_an_undocumented_answer(tmp_path):
    with serving(RELEASES[-1] / "store.dump", tmp_path / "data") as stack:
        (tmp_path / "schemathesis.toml").write_text(settings_for(stack.http))
        options = {
            "--url": stack.url,
            "--checks": CHECKS,
            "--phases": "examples,fuzzing",
            "--max-examples": "10",
            "--seed": "1",
            # No worker runs here, so these two rightly give an endless stream and a 503.
            "--exclude-operation-id-regex": "follow_job|check_readiness",
            "--suppress-health-check": "all",
        }
        command = [Path(sys.executable).with_name("schemathesis"), "run", CONTRACT]
        command += [word for option in options.items() for word in option]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:]
