"""The metadata in a surrogate's ONNX file: its valid range, symbol duration and recipe."""

from collections.abc import Mapping
from typing import Self

from pydantic import ValidationError

from swipt_core.errors import InputError
from swipt_core.surrogates.results import Recipe, ValidRange

FORMAT_VERSION = 1


class Metadata(ValidRange):
    format_version: int = FORMAT_VERSION
    symbol_duration_s: float
    recipe: Recipe

    def to_properties(self) -> dict[str, str]:
        return {name: str(value) for name, value in self.model_dump().items()}

    @classmethod
    def from_properties(cls, properties: Mapping[str, str]) -> Self:
        version = properties.get("format_version")
        if version not in (None, str(FORMAT_VERSION)):
            raise InputError(
                f"this surrogate has format {version} and this release reads format "
                f"{FORMAT_VERSION}: train it again"
            )
        try:
            return cls.model_validate(properties)
        except ValidationError as error:
            raise InputError(
                "this ONNX file does not state its valid range and symbol duration: "
                "use the model.onnx of a surrogate"
            ) from error
