"""Reads the quantities of a request file, such as `915MHz`, in the units of their fields."""

from typing import Any

from swipt_core.errors import InputError
from swipt_core.quantities import read_quantity

# The first ending that fits counts.
_UNITS = {
    **dict.fromkeys(("_per_w", "_sqrt_w"), ""),
    **dict.fromkeys(("fraction", "efficiency"), "fraction"),
    **{f"_{unit.lower()}": unit for unit in ("Hz", "ohm", "dBm", "dBi", "dB", *"sFHmVWA")},
    "_bit": "bit/symbol",
    "_c": "°C",
}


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
