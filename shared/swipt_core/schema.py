"""Base types shared by every description and result."""

import inspect
import sys
from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

FloatArray = NDArray[np.float64]
_MAX_LIST_REPR = 240


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, use_attribute_docstrings=True)

    def __init_subclass__(cls, **options: Any) -> None:
        # To read the fields' docstrings, pydantic asks `inspect` for the module of each calling
        # frame. Unless it is told, `inspect` searches all modules, which is a third of an import.
        super().__init_subclass__(**options)
        if file := getattr(sys.modules.get(cls.__module__), "__file__", None):
            inspect.modulesbyfile[file] = cls.__module__
        # A generic class with its parameters, such as `Page[Job]`, has no source of its own.
        cls.model_config["use_attribute_docstrings"] = "[" not in cls.__name__

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """A long list shows only its length, or a result would fill a notebook."""
        for name, value in super().__repr_args__():
            is_long = isinstance(value, list) and (
                len(value) > _MAX_LIST_REPR or len(repr(value)) > _MAX_LIST_REPR
            )
            yield name, _Elided(f"[{len(value)} × {type(value[0]).__name__}]") if is_long else value


class _Elided(str):
    __repr__ = str.__str__


class Spec(_Model):
    """Something a user describes. Unknown fields and non-finite numbers are refused."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _accept_matlab_json(cls, given: Any) -> Any:
        """MATLAB's `jsonencode` writes a list of one as its item, and a missing value as `[]`."""
        if not isinstance(given, dict):
            return given
        fields = dict(given)
        for name, members in _members_by_field(cls).items():
            value, origins = fields.get(name), [get_origin(member) for member in members]
            if list in origins:
                is_keyword = isinstance(value, str) and Literal in origins
                is_number = isinstance(value, int | float) and float in members
                if isinstance(value, int | float | str | dict) and not (is_keyword or is_number):
                    fields[name] = [value]
            elif isinstance(value, list) and not value and type(None) in members:
                fields[name] = None
        return fields

    def assumed_fields(self) -> set[str]:
        """The fields that were left out, and whose defaults a result must warn of."""
        return set()


class Record(_Model):
    """Something we computed. Unknown fields are ignored, so older readers open newer results."""


def union_members(annotation: Any) -> list[Any]:
    """The types that an annotation allows, without their constraints."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return union_members(arguments[0])
    if origin in (Union, UnionType):
        return [member for argument in arguments for member in union_members(argument)]
    return [annotation]


@cache
def _members_by_field(model: type[BaseModel]) -> dict[str, list[Any]]:
    return {name: union_members(field.annotation) for name, field in model.model_fields.items()}


def added_later(default: Any, **constraints: Any) -> Any:
    """A field that release 0.1.0 lacked, which is left out of every dump while it has its default.

    Older clients refuse unknown fields, and ids and cache keys are hashes of dumps. Stored requests
    omit it too, so a result must itself say anything that a change of this default would alter.
    """
    return Field(default, exclude_if=lambda value: value == default, **constraints)


def stated_dump(model: BaseModel) -> dict[str, Any]:
    """A dump without any `assumed_fields`, so that they still count as left out when it is read."""
    return model.model_dump(mode="json", exclude=_assumed(model) or None)


def _assumed(value: Any) -> dict[Any, Any]:
    nested: dict[Any, Any]
    if isinstance(value, Spec):
        nested = {name: _assumed(member) for name, member in value}
        nested |= dict.fromkeys(value.assumed_fields(), True)
    elif isinstance(value, list) and value and isinstance(value[0], Spec):
        nested = dict(enumerate(map(_assumed, value)))
    else:
        return {}
    return {key: excluded for key, excluded in nested.items() if excluded}


class Notice(Record):
    """A warning that a result may be inaccurate, or that the input was changed."""

    code: str
    """A name for the cause that programs can rely on."""
    message: str
    """The cause and what to do, for people."""


def _storable(text: str) -> str:
    if any(char == "\0" or "\ud800" <= char <= "\udfff" for char in text):
        raise ValueError("remove the NUL or unpaired surrogate character from this text")
    return text


Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_storable)]
Text = Annotated[str, AfterValidator(_storable)]
Seed = Annotated[int, Field(ge=0, le=2**32 - 1)]
SymbolDuration = Annotated[float, Field(ge=1e-7, le=1e-2)]
Voltage = Annotated[float, Field(ge=1e-4, le=1e3)]
Carrier = Annotated[float, Field(ge=1e6, le=3e10)]
