"""What the requests of several kinds share, such as the input range that a link needs."""

import math
from typing import Annotated

from pydantic import ConfigDict, Field

from swipt_core.circuits.description import MAX_INPUT_DBM, MIN_INPUT_DBM
from swipt_core.errors import InputError
from swipt_core.link.budget import WEAKER_LINK, strongest_input_dbm
from swipt_core.link.description import Fading, Link
from swipt_core.schema import Name
from swipt_jobs.catalog import FieldPath

DEFAULT_RANGE_DBM = 5.0

InputPower = Annotated[float, Field(ge=MIN_INPUT_DBM, le=MAX_INPUT_DBM)]
CircuitId = Annotated[Name, Field(description="A built-in circuit, or the id of a stored one.")]
# A surrogate of the default range is accurate for links down to about here.
_WEAK_LINK_DBM = -20.0


def example(**fields: object) -> ConfigDict:
    """The `model_config` that shows this request in the OpenAPI document."""
    return ConfigDict(json_schema_extra={"examples": [fields]})  # type: ignore[list-item]


def table_range_dbm(link: Link, carrier_hz: float, fading: Fading | None, at: FieldPath) -> float:
    """At least the default range, so that most links share one characterisation."""
    try:
        needed_dbm = strongest_input_dbm(link, carrier_hz, fading)
    except InputError as error:
        raise InputError(str(error), (*at, *error.field[1:])) from None
    if needed_dbm > MAX_INPUT_DBM:
        raise InputError(
            f"This link brings up to {needed_dbm:.1f} dBm to the harvester, and circuits are "
            f"simulated up to {MAX_INPUT_DBM:g} dBm: {WEAKER_LINK}.",
            at,
        )
    return float(max(DEFAULT_RANGE_DBM, math.ceil(needed_dbm)))


def surrogate_range_dbm(link: Link, carrier_hz: float, fading: Fading | None) -> float:
    """As `table_range_dbm`, but narrower for a weak link, so that the surrogate is accurate."""
    needed_dbm = strongest_input_dbm(link, carrier_hz, fading)
    if needed_dbm < _WEAK_LINK_DBM:
        return max(MIN_INPUT_DBM, 10.0 * math.ceil(needed_dbm / 10))
    return table_range_dbm(link, carrier_hz, fading, ())
