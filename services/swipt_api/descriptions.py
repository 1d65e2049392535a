"""The prose of the OpenAPI document. What it says of a kind follows from the kind's record."""

from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from swipt_jobs.kinds.contract import Import, Kind
from swipt_jobs.kinds.registry import KINDS

INTRODUCTION = r"""
A **dataset** samples how a rectenna answers one symbol, a **surrogate** is a neural network trained
on those samples, and a **region** is the most power that the rectenna can harvest at each data
rate. Each of these is a job, as is every other computation here.

## Submit, wait and download

```sh
api=${SWIPT_URL:-http://127.0.0.1:8000}/v1
call() { curl -sS --fail-with-body -H "Authorization: Bearer $SWIPT_API_KEY" "$@"; }
field() { python3 -c "import json,sys; j=json.load(sys.stdin); print(j.get('$1') or sys.exit(j))"; }
start() { call "$api/$1" -H 'Content-Type: application/json' -d "$2" | field id; }

# Submit. A request may name a job that has not finished.
dataset=$(start datasets '{"circuit_id": "half-wave-m13dbm", "symbol_duration_s": 1e-5}')
surrogate=$(start surrogates '{"dataset_id": "'"$dataset"'"}')
region=$(start regions '{"rates_bit": [3, 6.5],
  "harvester": {"type": "surrogate", "surrogate_id": "'"$surrogate"'"}}')

# Wait. Each call returns when the job ends, or after wait_s.
while call "$api/jobs/$region?wait_s=60" | field status | grep -E 'queued|running'; do :; done

# Download.
call "$api/regions/$region" -o region.json
call "$api/regions/$region/region.csv" -o region.csv
```

A job ends as `succeeded`, `failed` or `cancelled`. Read its `warnings` before you use its `result`.

## Keys

A server that listens beyond loopback needs the header `Authorization: Bearer KEY`. Run
`swipt keys create` on the server to make a key. Put it in `SWIPT_API_KEY` for the commands above,
or under **Authorize** on this page.

## Conventions

A field's name ends in its unit, and unknown fields are refused. An error is an RFC 9457 problem
whose `detail` says what to change. In the examples, replace an id in capitals by that of a job you
started.
""".strip()

_FIRST_TAGS = ("datasets", "surrogates", "regions", "jobs", "circuits", "diodes")
_OTHER_TAGS = {
    "jobs": "Read, wait for, follow, cancel or delete a job of any kind.",
    "circuits": "Rectennas: built in, described in JSON, or imported from a SPICE deck.",
    "diodes": "The diodes that a circuit can use: built in, or imported from a vendor's model.",
    "operation": "Health, readiness and metrics, for whoever runs the server.",
}


def tags() -> list[dict[str, str]]:
    """In the order in which the document shows them."""
    described = {kind.collection: kind.description for kind in KINDS.values()} | _OTHER_TAGS
    return [
        {"name": name, "description": described[name]}
        for name in dict.fromkeys([*_FIRST_TAGS, *described])
    ]


def of_start(kind: Kind) -> str:
    references = dict.fromkeys(_references(kind.computed.request))
    needs = "\n".join(["These fields name what must exist first:", "", *references])
    return _paragraphs(
        kind.description,
        f"**Before.** {needs if references else 'The request needs no earlier job.'}",
        "**Answer.** 202 is a new job, which is queued. 200 is the job that the same request "
        "started earlier, which may still be running; a failed or cancelled one is never reused. "
        "`Location` has the job's address.",
        f"**After.** Call `GET /v1/{kind.collection}/{{id}}?wait_s=60` until `finished_at` is set. "
        f"If `status` is `succeeded`, read `warnings` and `result`. {_files(kind)}",
    )


def of_import(kind: Kind, importing: Import) -> str:
    return _paragraphs(
        importing.description,
        "**Answer.** 201 is a job that has already succeeded, so there is nothing to wait for. "
        "`Location` has its address.",
        f"**After.** Read its `warnings` and `result`, and name its `id` in other requests. "
        f"{_files(kind)}",
    )


def of_listing(kind: Kind) -> str:
    return f"Lists the {kind.name} jobs, newest first, a page at a time."


def of_reading(kind: Kind) -> str:
    return (
        f"Reads one {kind.name} job: its status, progress and warnings, and its result or error. "
        "With `wait_s`, the answer comes when the job ends or that time has passed."
    )


def of_plot(kind: Kind) -> str:
    when = "that has succeeded" if kind.gather is None else "as far as it has come"
    return f"Draws the result of one {kind.name} job {when}, as PNG, SVG or PDF."


def of_download(description: str) -> str:
    return _paragraphs(description, "The answer is 409 unless the job has succeeded.")


def _files(kind: Kind) -> str:
    names = "".join(f"`{file.name}`, " for file in kind.downloads)
    return (
        f"Under `/v1/{kind.collection}/{{id}}/` you can fetch {names}"
        "`plot.png`, `plot.svg` and `plot.pdf`."
    )


def _references(
    model: type[BaseModel], path: str = "", seen: tuple[type, ...] = ()
) -> Iterator[str]:
    """A line for each field, at any depth, that is named like `dataset_id` or `circuit_ids`."""
    collections = {kind.name: kind.collection for kind in KINDS.values()} | {"circuit": "circuits"}
    for name, field in model.model_fields.items():
        target, _, ending = name.rpartition("_")
        if ending in ("id", "ids") and target in collections:
            yield _reference(path, name, field, collections[target])
        for member in _models_in(field.annotation):
            if member not in seen:
                yield from _references(member, f"{path}{name}.", (*seen, model))


def _reference(path: str, name: str, field: FieldInfo, collection: str) -> str:
    condition = "" if field.is_required() and not path else ", if you give it"
    meaning = " ".join((field.description or "").split())
    return f"- `{path}{name}`{condition}, from `/v1/{collection}`. {meaning}".rstrip()


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if arguments := get_args(annotation):
        for argument in arguments:
            yield from _models_in(argument)
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(texts)
