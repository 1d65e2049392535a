"""Finds a table's test conditions, the carrier and the load, in its columns, headers or titles."""

import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from swipt_core.errors import InputError
from swipt_core.files.tables.columns import Column, where_option
from swipt_core.files.tables.headers import Role, name_of
from swipt_core.files.tables.numbers import si_value
from swipt_core.files.tables.table import DataTable
from swipt_core.files.tables.units import parse_unit
from swipt_core.schema import FloatArray
from swipt_core.text import listing, quoted

LOWEST_CARRIER_HZ, HIGHEST_CARRIER_HZ = 1e6, 3e10
SAME_LOAD = 0.01
"""The relative tolerance within which a meter's readings are of one load."""

_EQUAL_RTOL = 1e-5
_USUAL_CARRIERS_FROM_HZ = 1e8
# Without a unit, a carrier above 6 could be in MHz or GHz, and a load below 50 in Ω or kΩ.
_GHZ_OR_MHZ_FROM = 6
_OHM_OR_KILOHM_BELOW = 50
# These only find a quantity in free text. `si_value` reads it.
_FREQUENCY = re.compile(r"(?<![\d.,])(?:\d+[MG]\d+ ?|\d+(?:[.,]\d+)? ?(?i:[MG]))(?i:Hz)")
_OHMS = r"\d+[kKMR]\d+ ?|\d+(?:[.,]\d+)?(?:e\+?\d+)? ?(?:(?i:meg)|[kKMR])?"
_LOAD = re.compile(
    rf"(?i:\b(?:r_?l|r_?load|load) ?[=:] ?)({_OHMS})(?i:ohms?|Ω)?(?![\w.]| [pnuµm]?[FAWV]\b)"
    rf"|(?<![\d.,])({_OHMS})(?i:ohm|Ω)"
)
_PLAIN_LOAD_HEADER = re.compile(
    r"(?:(?:load|r|l|rl|rload|resist\w*|last\w*|dc|out|output|value)\b ?)+(?P<kilo>k)?"
)


def infer_units(table: DataTable, wanted_hz: float | None, wanted_ohm: float | None) -> None:
    """Give a unit to carrier and load columns that have none, where their values show it."""
    for column in table.with_role("frequency"):
        if not column.has_unit:
            _infer_frequency_unit(table, column, wanted_hz)
    if not table.knows_unit("load"):
        for column in table.with_role("load"):
            _infer_load_unit(column, wanted_ohm)


def choose_carrier(table: DataTable, wanted_hz: float | None) -> float | None:
    """Keep the rows of one carrier, and return it where it is known."""
    carriers_hz = read_carriers(table)
    if carriers_hz is None:
        return carrier_in_text(table, wanted_hz)
    if wanted_hz is not None:
        keep_rows_at(table, "frequency", carriers_hz, wanted_hz)
        return wanted_hz
    if np.ptp(carriers_hz) > _EQUAL_RTOL * carriers_hz.max():
        column, at = table.with_role("frequency")[0], commonest(carriers_hz)
        raise InputError(
            f"The table mixes carriers: {list_values(table, 'frequency', carriers_hz)}. Choose "
            f"one, as in carrier_hz={carriers_hz[at]:.0f} or "
            f"{where_option(column, table.text(column)[at])}.",
            field=("carrier_hz",),
        )
    check_carriers(table, carriers_hz)
    return float(round(carriers_hz[0]))


def read_carriers(table: DataTable) -> FloatArray | None:
    if not table.with_role("frequency"):
        return None
    table.drop_missing(["frequency"])
    carriers_hz = table.read("frequency")
    return carriers_hz if carriers_hz.any() else None  # Harmonic balance lists DC results at 0 Hz.


def check_carriers(table: DataTable, carriers_hz: FloatArray) -> None:
    outside = (carriers_hz < LOWEST_CARRIER_HZ) | (carriers_hz > HIGHEST_CARRIER_HZ)
    table.refuse_first(outside, "the carrier is outside 1 MHz to 30 GHz. Check its unit.")


def choose_load(table: DataTable, wanted_ohm: float | None) -> None:
    """Keep the rows, or the columns, that are for the wanted load."""
    if wanted_ohm is None:
        return
    if table.knows_unit("load"):
        table.drop_missing(["load"])
        keep_rows_at(table, "load", table.read("load"), wanted_ohm)
        return
    in_headers = _named_in_headers(table, named_loads, wanted_ohm)
    named_ohm = in_headers or named_loads(table.title)
    if not named_ohm or wanted_ohm in named_ohm:
        return
    loads = listing([f"{load:.8g} Ω" for load in sorted(named_ohm)])
    if in_headers:
        raise InputError(
            f"No column is for a load of {wanted_ohm:.8g} Ω. The headers name {loads}. Choose as "
            f"in load_ohm={min(named_ohm):.0f}.",
            field=("load_ohm",),
        )
    table.warn("load_in_title", f"The title names {loads}; {wanted_ohm:.8g} Ω is used as the load.")


def load_in_text(table: DataTable) -> float | None:
    named_ohm = _named_in_headers(table, named_loads, None) or named_loads(table.title)
    return named_ohm.pop() if len(named_ohm) == 1 else None


def carrier_in_text(table: DataTable, wanted_hz: float | None) -> float | None:
    """Without a column of its own, the carrier may be in a header, a title or a sheet's name."""
    named_hz = _named_in_headers(table, named_carriers, wanted_hz) or named_carriers(table.title)
    if len(named_hz) != 1 or wanted_hz in named_hz:
        return wanted_hz
    (carrier_hz,) = named_hz
    outcome = f"{wanted_hz / 1e6:g} MHz is used, as requested" if wanted_hz else "that is used"
    table.warn(
        "carrier_in_title",
        f"The table's title or header names a carrier of {carrier_hz / 1e6:g} MHz; {outcome}. "
        "Set the carrier with carrier_hz.",
    )
    return wanted_hz or carrier_hz


def keep_rows_at(table: DataTable, role: Role, values: FloatArray, wanted: float) -> None:
    matching = np.isclose(values, wanted, rtol=_EQUAL_RTOL, atol=0)
    near = np.isclose(values, wanted, rtol=SAME_LOAD, atol=0)
    if role == "load" and is_scattered(values[near]):
        matching = near
    if not matching.any():
        option = "carrier_hz" if role == "frequency" else "load_ohm"
        raise InputError(
            f"No row is for a {option} of {wanted:g}. The table has "
            f"{list_values(table, role, values)}. Choose as in "
            f"{option}={values[commonest(values)]:.12g}.",
            field=(option,),
        )
    table.rows = table.rows[matching]


def is_scattered(values: FloatArray) -> bool:
    """Whether these are a meter's readings, which seldom repeat, and not set values."""
    return 2 * len(np.unique(values)) > len(values)


def commonest(values: FloatArray | NDArray[np.intp]) -> int:
    """The first row that has the most frequent value."""
    _, first_rows, counts = np.unique(values, return_index=True, return_counts=True)
    return int(first_rows[counts == counts.max()].min())


def list_values(table: DataTable, role: Role, values: FloatArray) -> str:
    scale, unit = (1e6, "MHz") if role == "frequency" else (1.0, "Ω")
    distinct, first_rows = np.unique(values, return_index=True)
    return listing(
        [
            f"{value / scale:.8g} {unit} (from row {table.row_number(at)})"
            for value, at in zip(distinct, first_rows, strict=True)
        ]
    )


def named_carriers(text: str) -> set[float]:
    named_hz = (si_value(found) or 0 for found in _FREQUENCY.findall(text))
    lowest_hz = _USUAL_CARRIERS_FROM_HZ  # A title's lower frequencies are mostly bandwidths.
    return {round(hz, 0) for hz in named_hz if lowest_hz <= hz <= HIGHEST_CARRIER_HZ}


def named_loads(text: str) -> set[float]:
    written = ("".join(found).strip() for found in _LOAD.findall(text))
    return {round(ohm, 6) for text in written if (ohm := si_value(text))}


def _named_in_headers(
    table: DataTable, find: Callable[[str], set[float]], wanted: float | None
) -> set[float]:
    """The values that headers name. If one names the wanted value, the others lose their role."""
    named = {c: find(f"{c.header} {c.series or ''}") for c in table.columns if c.role is not None}
    if find is named_loads:  # Next to an input, a resistance is the source's.
        named = {c: ohm for c, ohm in named.items() if c.role != "input" or c.series}
    if wanted is not None and {wanted} in named.values():
        for column, values in named.items():
            if values - {wanted} and not column.chosen:
                column.role = None
    return set().union(*(values for column, values in named.items() if column.role is not None))


def _infer_frequency_unit(table: DataTable, column: Column, wanted_hz: float | None) -> None:
    """Usual carriers span less than a factor of 1000, so at most one unit fits."""
    values = column.first_numbers
    units = [unit for name in ("Hz", "kHz", "MHz", "GHz") if (unit := parse_unit(name))]
    requested = [
        u for u in units if np.isclose(values * u.scale, wanted_hz or -1, _EQUAL_RTOL).any()
    ]
    usual = [
        unit
        for unit in units
        if len(values) and _USUAL_CARRIERS_FROM_HZ <= values[0] * unit.scale <= HIGHEST_CARRIER_HZ
    ]
    column.header_unit = next(iter(requested + usual), None)
    if not requested and usual == units[-1:] and values[0] > _GHZ_OR_MHZ_FROM:
        table.warn_of_assumed_unit(column, "MHz")
    if column.unit is None and not column.chosen:
        column.role = None


def _infer_load_unit(column: Column, wanted_ohm: float | None) -> None:
    values, name = column.first_numbers, _PLAIN_LOAD_HEADER.fullmatch(name_of(column.header))
    if not (name or column.chosen) or not len(values) or values.min() < 0:
        return  # Such as "Load (pF)", or RL for a return loss.
    wanted_in_kilohm = wanted_ohm not in values and np.isclose(1e3 * values, wanted_ohm or -1).any()
    if wanted_in_kilohm or (name and name["kilo"]):
        column.header_unit = parse_unit("kohm")
    elif values.max() >= _OHM_OR_KILOHM_BELOW or wanted_ohm in values:
        column.header_unit, column.assumed = parse_unit("ohm"), wanted_ohm not in values
    elif wanted_ohm is not None and not is_scattered(values):
        raise InputError(
            f"{quoted(column.label)} holds no load of {wanted_ohm:g} Ω, whether it is in Ω or in "
            f"kΩ. Choose one that it holds, as in load_ohm={1e3 * values.max():.12g}.",
            field=("load_ohm",),
        )
