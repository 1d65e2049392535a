"""Reads a request from YAML or JSON, with quantities such as `915MHz`, and infers its kind."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from swipt_cli.comma_lists import check_lists
from swipt_core.circuits.description import Circuit
from swipt_core.errors import InputError
from swipt_core.quantities import read_quantity
from swipt_core.schema import Spec
from swipt_jobs.kinds.registry import KINDS

REQUEST_TYPES: dict[str, type[Spec]] = {
    name: kind.computation.request for name, kind in KINDS.items() if kind.computation
} | {"circuit": Circuit}
# A field's unit, by the first of these that ends its name.
_UNITS = {
    **dict.fromkeys(("_per_w", "_sqrt_w"), ""),
    **dict.fromkeys(("fraction", "efficiency", "reliability"), "fraction"),
    **{f"_{unit.lower()}": unit for unit in ("Hz", "ohm", "dBm", "dBi", "dB", *"sFHmVWA")},
    "_bit": "bit/symbol",
    "_c": "°C",
}


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, of which YAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        _unique([(key.value, None) for key, _ in node.value if isinstance(key.value, str)])
        return super().construct_mapping(node, deep)

    def construct_whole_number(self, node: yaml.ScalarNode) -> int | str:
        """YAML would read 010 as eight, and 1:30 as ninety."""
        return int(node.value) if re.fullmatch(r"[-+]?[\d_]+", node.value) else node.value


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.construct_whole_number)


def read_request(path: Path) -> dict[str, Any]:
    try:
        request = _parse(text := _decode(path.read_bytes()))
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise InputError(f"{path} cannot be read as YAML or JSON: {error}") from None
    if not isinstance(request, dict):
        raise InputError(f"{path} must hold one request, as `field: value` lines or a JSON object.")
    check_lists(text)
    return with_numbers(request)


def with_numbers(value: Any, field: str = "") -> Any:
    """A request in which each text that stands for a quantity is a number in its field's unit."""
    if isinstance(value, dict):
        return {key: with_numbers(entry, str(key)) for key, entry in value.items()}
    if isinstance(value, list):
        return [with_numbers(entry, field) for entry in value]
    unit = next((unit for ending, unit in _UNITS.items() if field.endswith(ending)), None)
    try:
        return read_quantity(value, unit) if unit is not None and isinstance(value, str) else value
    except InputError as error:
        raise InputError(f"{field}: {error}") from None


def guess_kind(request: dict[str, Any]) -> str:
    """The kind whose fields fit best: fewest unknown or missing, then most of the required.

    Of several that fit as well, it is the only one that accepts the request. A sensor has a
    waveform's fields, for example, and is told by the need that it must state.
    """

    def mismatch(name: str) -> tuple[int, int]:
        fields = REQUEST_TYPES[name].model_fields
        required = {key for key, field in fields.items() if field.is_required()}
        return len(request.keys() - fields) + len(required - request.keys()), -len(required)

    known = [name for name, each in REQUEST_TYPES.items() if request.keys() & each.model_fields]
    best = [name for name in known if mismatch(name) == min(map(mismatch, known))]
    if len(best) > 1:
        best = [name for name in best if _accepts(REQUEST_TYPES[name], request)] or best
    if len(best) != 1:
        raise InputError(
            f"The fields do not tell what this request is for: give --kind, one of "
            f"{', '.join(best or REQUEST_TYPES)}."
        )
    return best[0]


def _accepts(request_type: type[Spec], request: dict[str, Any]) -> bool:
    try:
        request_type.model_validate(request)
    except ValidationError:
        return False
    return True


def _decode(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _parse(text: str) -> Any:
    # JSON goes first, because YAML forbids the tabs that may indent it.
    with suppress(json.JSONDecodeError):
        return json.loads(text, object_pairs_hook=_unique)
    try:
        return yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        if error.problem_mark and "'\\t'" in str(error.problem):
            line = error.problem_mark.line + 1
            raise ValueError(f"line {line} has a tab, which YAML forbids: use spaces") from None
        raise


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    seen: dict[str, Any] = {}
    for key, value in pairs:
        if key in seen:
            raise ValueError(f"{key} is given twice")
        seen[key] = value
    return seen
