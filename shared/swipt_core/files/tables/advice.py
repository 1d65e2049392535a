"""Suggests options in a refusal, written so that they can be pasted into a URL."""

import re
from collections.abc import Sequence
from urllib.parse import quote

import numpy as np

from swipt_core.errors import InputError
from swipt_core.files.tables.columns import Column
from swipt_core.files.tables.units import Unit, parse_unit, unit_names
from swipt_core.schema import FloatArray
from swipt_core.text import quoted

# For each quantity: the unit that is likely while the largest value stays under the limit.
_LIKELY_UNITS = {
    "power": (("W", 0.1), ("mW", 200), ("uW", np.inf)),
    "voltage": (("V", 50), ("mV", np.inf)),
    "current": (("A", 0.1), ("mA", 20), ("uA", np.inf)),
    "ratio": (("fraction", 1), ("percent", np.inf)),
    "resistance": (("kohm", 50), ("ohm", np.inf)),
    "frequency": (("GHz", 30), ("MHz", 3e4), ("Hz", np.inf)),
    "amplitude": (("sqrtW", np.inf),),
}


def where_option(column: Column, cell: str) -> str:
    is_word = re.fullmatch(r"[A-Za-z]\w*", column.header, re.ASCII) and column.series is None
    return f"where={column.header if is_word else column.index + 1}={quote(cell, safe='')}"


def missing_units(unknown: Sequence[Column], columns: Sequence[Column]) -> InputError:
    input_w = None
    for column in columns:
        unit = column.unit or parse_unit(_likely_unit(column, None))
        if column.role == "input" and unit and len(column.first_numbers):
            input_w = float(unit.to_si(column.first_numbers).max())
    choices = "; ".join(
        f"{quoted(c.label)} may be in {', '.join(unit_names(c.quantity))}" for c in unknown
    )
    examples = "&".join(f"units={c.role}:{_likely_unit(c, input_w)}" for c in unknown)
    return InputError(
        f"The units are unknown: {choices}. Put them in the header, as in 'Pin (dBm)', or add "
        f"them to the request, as in {examples}.",
        field=("units",),
    )


def _likely_unit(column: Column, input_w: float | None) -> str:
    values, quantity = column.first_numbers, column.quantity
    largest = float(np.abs(values).max(initial=0))
    if quantity == "power" and _looks_like_decibels(values, column):
        return "dBm"
    if column.role == "power" and input_w is not None:
        units: list[Unit] = [u for n in ("W", "mW", "uW", "nW") if (u := parse_unit(n))]
        return next((unit.name for unit in units if largest * unit.scale <= input_w), "pW")
    return next(name for name, limit in _LIKELY_UNITS[quantity] if largest <= limit)


def _looks_like_decibels(values: FloatArray, column: Column) -> bool:
    evenly_spaced = len(values) > 2 and np.ptp(np.diff(values)) < 0.1 and values.max() <= 40
    is_negative = values.min(initial=0) < -0.1 * values.max(initial=0)
    return bool(is_negative or (column.role == "input" and evenly_spaced and np.ptp(values) > 2))
