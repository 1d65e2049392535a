"""Reads the server's JSON leniently, so that a newer server does not break this client."""

from functools import cache
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError

from swipt_core.schema import union_members

Model = TypeVar("Model", bound=BaseModel)


def read_answer(model: type[Model], answer: Any) -> Model:
    """Whatever this release does not know is kept as it came; unknown fields in `model_extra`."""
    return _read(model, answer)


def _read(annotation: Any, value: Any) -> Any:
    try:
        return _adapter(annotation).validate_python(value)
    except ValidationError:
        return _read_field_by_field(annotation, value)


def _read_field_by_field(annotation: Any, value: Any) -> Any:
    members = union_members(annotation)
    if isinstance(value, list):
        items = [get_args(member)[0] for member in members if get_origin(member) is list]
        return [_read(items[0], item) for item in value] if items else value
    if not isinstance(value, dict):
        return value
    models = [member for member in members if _matches_tag(member, value)]
    if models:
        return _construct(max(models, key=lambda m: len(value.keys() & m.model_fields)), value)
    entries = [get_args(member)[1] for member in members if get_origin(member) is dict]
    return {key: _read(entries[0], entry) for key, entry in value.items()} if entries else value


def _construct(model: type[BaseModel], value: dict[str, Any]) -> BaseModel:
    fields = model.model_fields
    known = {name: _read(f.annotation, value[name]) for name, f in fields.items() if name in value}
    built = model.model_construct(**known)
    unknown = {name: entry for name, entry in value.items() if name not in fields}
    object.__setattr__(built, "__pydantic_extra__", unknown or None)
    return built


def _matches_tag(member: Any, value: dict[str, Any]) -> bool:
    """A field named `type` or `kind` tells the members of a union apart."""
    if not (isinstance(member, type) and issubclass(member, BaseModel)):
        return False
    tags = {
        name: get_args(field.annotation)
        for name, field in member.model_fields.items()
        if get_origin(field.annotation) is Literal and name in ("type", "kind")
    }
    return all(value.get(name) in allowed for name, allowed in tags.items())


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)
