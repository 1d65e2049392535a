"""What the requests of several kinds share."""

from typing import Annotated

from pydantic import ConfigDict, Field

from swipt_core.circuits.description import MAX_INPUT_DBM, MIN_INPUT_DBM
from swipt_core.schema import Name

DEFAULT_RANGE_DBM = 5.0

InputPower = Annotated[float, Field(ge=MIN_INPUT_DBM, le=MAX_INPUT_DBM)]
CircuitId = Annotated[Name, Field(description="A built-in circuit, or the id of a stored one.")]


def example(**fields: object) -> ConfigDict:
    """The `model_config` that shows this request in the OpenAPI document."""
    return ConfigDict(json_schema_extra={"examples": [fields]})  # type: ignore[list-item]
