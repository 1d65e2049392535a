"""From a method's arguments to a request's fields."""

import inspect
import textwrap
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pydantic.fields import FieldInfo

from swipt_client.handles import Calibration, Dataset, Matching, Measurement, Surrogate
from swipt_core.schema import Spec
from swipt_jobs.resources import StoredCircuit

Method = TypeVar("Method", bound=Callable[..., Any])
CircuitRef = str | StoredCircuit | Matching | Calibration
Fields = Mapping[str, Any] | Spec
HarvesterRef = CircuitRef | Surrogate | Dataset | Measurement | Fields


def takes(request: type[Spec]) -> Callable[[Method], Method]:
    """Adds to a method's help what the request says of each field that is one of its arguments."""

    def describe(method: Method) -> Method:
        fields = request.model_fields
        names = [name for name in inspect.signature(method).parameters if name in fields]
        lines = [inspect.cleandoc(method.__doc__ or ""), "", "Parameters", "----------"]
        method.__doc__ = "\n".join([*lines, *(_described(name, fields[name]) for name in names)])
        return method

    return describe


def given(arguments: Mapping[str, Any], request: type[Spec]) -> dict[str, Any]:
    """The request's fields among a method's `locals()`, and its `**fields` for a newer server."""
    named = {name: arguments.get(name) for name in request.model_fields}
    return {k: v for k, v in named.items() if v is not None} | arguments.get("fields", {})


def circuit_id(circuit: CircuitRef) -> str:
    if isinstance(circuit, Matching | Calibration):
        return circuit.circuit_id
    return circuit if isinstance(circuit, str) else circuit.id


def circuit_or_curve(source: CircuitRef | Dataset) -> dict[str, str]:
    if isinstance(source, Dataset):
        return {"dataset_id": source.id}
    named = circuit_id(source)
    return {"dataset_id" if named.startswith("dataset-") else "circuit_id": named}


def rectenna_field(source: CircuitRef | Dataset | Measurement) -> dict[str, str]:
    if isinstance(source, Measurement):
        return {"measurement_id": source.id}
    if isinstance(source, str) and source.startswith("measurement-"):
        return {"measurement_id": source}
    return circuit_or_curve(source)


def harvester_choice(
    harvester: HarvesterRef,
    symbol_duration_s: float | None,
    engine: str | None,
    held_v: float | None = None,
    carrier_hz: float | None = None,
) -> dict[str, Any]:
    choice: dict[str, Any]
    if isinstance(harvester, Surrogate):
        choice = {"type": "surrogate", "surrogate_id": harvester.id}
    elif isinstance(harvester, Dataset):
        choice = {"type": "curve", "dataset_id": harvester.id}
    elif isinstance(harvester, Measurement):
        choice = {"type": "measurement", "measurement_id": harvester.id}
    elif isinstance(harvester, str) and harvester.startswith("measurement-"):
        choice = {"type": "measurement", "measurement_id": harvester}
    elif isinstance(harvester, str | StoredCircuit | Matching | Calibration):
        choice = {"type": "circuit", "circuit_id": circuit_id(harvester)}
    else:
        choice = dict(harvester)
    options = {"symbol_duration_s": symbol_duration_s, "engine": engine}
    options |= {"held_v": held_v, "carrier_hz": carrier_hz}
    return choice | {name: value for name, value in options.items() if value is not None}


def _described(name: str, field: FieldInfo) -> str:
    default, heading = field.default, name
    values = default if isinstance(default, list) else [default]
    if values and isinstance(values[0], Spec):
        heading += f" : with the keys {', '.join(type(values[0]).model_fields)}"
    elif values and isinstance(values[0], int | float | str):
        heading += f" : default {default!r}"
    text = " ".join((field.description or "").split())
    indented = textwrap.fill(text, 88, initial_indent="    ", subsequent_indent="    ")
    return f"{textwrap.fill(heading, 88, subsequent_indent=' ' * 8)}\n{indented}"
