"""The OpenAPI document."""

import json
from functools import cache
from typing import Any

import yaml
from fastapi import FastAPI

from swipt_api.problem_details import Problem


def complete_contract(app: FastAPI) -> None:
    """Adds what the routes cannot declare: problems and the keys that middleware checks."""
    generate = app.openapi

    @cache
    def completed() -> dict[str, Any]:
        document = generate()
        problem = Problem.model_json_schema(ref_template="#/components/schemas/{model}")
        components = document["components"]
        components["schemas"] |= problem.pop("$defs") | {"Problem": problem}
        components["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
        document["security"] = [{}, {"key": []}]
        return document

    app.openapi = completed  # type: ignore[method-assign]


def contract_yaml(app: FastAPI) -> str:
    # The round trip copies shared objects, which YAML would otherwise write as aliases.
    document = json.loads(json.dumps(app.openapi()))
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=100)
