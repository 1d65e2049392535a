"""`openapi.yaml` against the running service."""

import csv
import json
import re
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
import yaml

from benchmarks.stack import clean_environment
from swipt_api import descriptions
from swipt_api.app import contract_yaml, create_app
from swipt_api.generators import suit_generators
from swipt_core.files.writers import table_csv
from swipt_jobs.kinds.measurement import measurement_columns
from tests.core.calibration.boards import true_board
from tests.releases.source import COMMITS
from tests.toys import kind as toy

CONTRACT = Path(__file__).parents[2] / "openapi.yaml"


def test_the_file_is_current():
    stale = CONTRACT.read_text(encoding="utf-8") != contract_yaml(create_app())
    assert not stale, "run: swipt openapi > openapi.yaml"


def test_every_example_is_accepted(http, example):
    document = yaml.safe_load(CONTRACT.read_text(encoding="utf-8"))
    tried = 0
    board = table_csv(measurement_columns(true_board()))
    measurement_id = http.post("/v1/measurements/import", content=board).json()["id"]
    for path, operations in document["paths"].items():
        content = operations.get("post", {}).get("requestBody", {}).get("content", {})
        if file := content.get("application/octet-stream", {}).get("example"):
            answer = http.post(path, content=file)
        elif "application/json" in content:
            schema = content["application/json"]["schema"]
            schema = document["components"]["schemas"][schema["$ref"].split("/")[-1]] | schema
            (body,) = schema["examples"]
            body |= {"dataset_id": example.dataset} if "dataset_id" in body else {}
            body |= {"measurement_id": measurement_id} if "measurement_id" in body else {}
            model = example.surrogate if "surrogates" in path else example.characterization
            answer = http.post(path.format(id=model), json=body)
        else:
            continue
        assert answer.is_success, answer.text
        if answer.status_code == 202:
            http.post(f"/v1/jobs/{answer.json()['id']}/cancel")
        tried += 1
    assert tried == 20


def test_the_docs_page_needs_no_internet(http):
    page = http.get("/docs").text
    assert "swagger-ui" in page
    assert "https://" not in page


def test_every_field_says_what_it_means():
    schemas = create_app().openapi()["components"]["schemas"]
    fields = {
        f"{name}.{field}": described
        for name, schema in schemas.items()
        for field, described in schema.get("properties", {}).items()
    }
    assert len(fields) > 400
    assert [name for name, described in fields.items() if not described.get("description")] == []


def test_every_operation_parameter_and_tag_is_described():
    document = create_app().openapi()
    operations = [each for path in document["paths"].values() for each in path.values()]
    assert len(operations) > 100
    assert [o["operationId"] for o in operations if len(o.get("description", "")) < 20] == []
    parameters = [each for o in operations for each in o.get("parameters", [])]
    assert {each["name"] for each in parameters if not each.get("description")} == set()
    described = [tag["name"] for tag in document["tags"] if len(tag.get("description", "")) >= 20]
    # The paths come in the order of their tags.
    assert list(dict.fromkeys(tag for o in operations for tag in o["tags"])) == described
    assert all(o["tags"] for o in operations)
    assert described[:3] == ["datasets", "surrogates", "regions"]


@pytest.mark.parametrize("commit", [*COMMITS.values(), "4c713e0"])
def test_released_operation_ids_and_schema_names_stay(commit):
    def names(text):
        operations = re.findall(r"operationId: (\w+)", text)
        return {*operations, *re.findall(r"#/components/schemas/([\w-]+)", text)}

    command = ["git", "show", f"{commit}:openapi.yaml"]
    released = names(subprocess.check_output(command, cwd=CONTRACT.parent, encoding="utf-8"))
    assert len(released) > 100
    assert released - names(CONTRACT.read_text(encoding="utf-8")) == set()


def test_records_of_one_name_get_different_titles():
    schemas = {"a__Fit": {"title": "Fit"}, "b__Fit": {"title": "Fit"}, "P_J_": {"title": "P[J]"}}
    suit_generators({"components": {"schemas": schemas}})
    assert [schema["title"] for schema in schemas.values()] == ["a__Fit", "b__Fit", "P[J]"]


def test_a_kind_without_a_description_gets_one_from_its_record():
    text = descriptions.of_start(toy.KIND)
    assert text.startswith(toy.__doc__)
    for words in ("no earlier job", "202", "200", "GET /v1/toys/{id}?wait_s", "`toy.csv`"):
        assert words in text
    assert descriptions.of_start(replace(toy.KIND, description="Powers.")).startswith("Powers.\n")
    region = create_app().openapi()["paths"]["/v1/regions"]["post"]["description"]
    assert "`harvester.surrogate_id`, if you give it, from `/v1/surrogates`" in region


def test_the_introductions_commands_give_a_region_and_its_csv(stack, http, example, tmp_path):
    introduction = http.get("/openapi.json").json()["info"]["description"]
    (script,) = re.findall(r"```sh\n(.*?)```", introduction, re.DOTALL)
    environment = clean_environment(url=stack.url) | {"no_proxy": "*"}
    subprocess.run(["sh", "-ec", script], env=environment, cwd=tmp_path, check=True)
    job = json.loads((tmp_path / "region.json").read_text())
    assert (job["status"], job["request"]["harvester"]) == ("succeeded", example.harvester)
    rows = csv.DictReader((tmp_path / "region.csv").read_text().splitlines())
    assert [float(row["required_bit"]) for row in rows] == [3, 6.5] * 3
