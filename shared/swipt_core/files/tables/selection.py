"""Selects a table's rows: drops notes and footers, and applies the request's `where` filters."""

import math
import re
from collections.abc import Sequence
from urllib.parse import unquote

import numpy as np

from swipt_core.errors import InputError
from swipt_core.files.tables.columns import Column, find_column
from swipt_core.files.tables.numbers import count_numbers, si_value
from swipt_core.files.tables.table import DataTable
from swipt_core.files.tables.units import folded
from swipt_core.text import listing, quoted

MAX_NOTE_ROWS = 200
MAX_FILTERED_VALUES = 20_000

_STARTS_AS_NUMBER = re.compile(r"[-+.,\s]*\d")
_SUMMARY = re.compile(r"(?:total|sum|mean|average|avg|max|min|median|count):?", re.IGNORECASE)
_CONDITION = re.compile(r"\d ?[kmg]?(?:hz|ohm|ω)|(?:freq|load|\brl)\w* ?[=:]", re.IGNORECASE)


def drop_notes(table: DataTable) -> None:
    """Drop rows of text between or below the data. A damaged number stays, to be refused."""
    known = [column for column in table.columns if column.role is not None]
    is_blank = ~np.any([table.text(column) != "" for column in known or table.columns], axis=0)
    if any(column.series for column in known):
        # Of curves side by side, the shorter ones simply end.
        table.rows, is_blank = table.rows[~is_blank], is_blank[~is_blank]
    cells = table.grid.cells
    lone = np.flatnonzero((cells != "").sum(axis=1)[table.rows] == 1)[:MAX_NOTE_ROWS]
    notes = {int(at) for at in lone if not _STARTS_AS_NUMBER.match("".join(cells[table.rows[at]]))}
    for at in reversed(range(len(table.rows))[-MAX_NOTE_ROWS:]):
        if not _is_footer(cells[table.rows[at]].tolist()):
            break
        notes.add(at)
    is_blank[sorted(notes)] = True
    table.drop(is_blank, "rows_skipped", "hold text and not data")
    if not len(table.rows):
        raise InputError("The table has no rows of numbers below its header.")
    _refuse_sections(table)


def apply_filters(table: DataTable, filters: Sequence[str]) -> None:
    for entry in filters:
        words = entry.partition("=") if re.match(r"\w+=", entry) else entry.rpartition("=")
        key, _, wanted = (word.strip() for word in words)
        if not key:
            raise InputError(f"Write where as column=value, not {quoted(entry)}.", field=("where",))
        column = find_column(table.columns, key, "where")
        cells = table.text(column).tolist()
        distinct = list(dict.fromkeys(cells))
        if len(distinct) > MAX_FILTERED_VALUES:
            distinct = [cell for cell in distinct if cell == wanted]
        matching = {cell for cell in distinct if _cell_matches(cell, wanted, column)}
        # A refusal's advice is written for a URL, and may be pasted into a command as it is.
        matching = matching or {unquote(wanted)}.intersection(cells)
        if not matching:
            raise InputError(
                f"No row has {quoted(wanted)} in {quoted(column.label)}. It holds: "
                f"{listing(distinct or cells)}.",
                field=("where",),
            )
        table.rows = table.rows[[cell in matching for cell in cells]]
        table.used.add(column)


def _refuse_sections(table: DataTable) -> None:
    """A note amid the data that names a carrier or a load starts another sweep."""
    skipped = np.setdiff1d(np.arange(table.rows[0], table.rows[-1]), table.rows)
    for at in skipped[:MAX_NOTE_ROWS]:
        note, *others = filter(None, table.grid.cells[at].tolist())
        if not others and _CONDITION.search(note):
            raise InputError(
                f"Row {table.grid.row_numbers[at]}: {quoted(note)} starts another sweep. Keep one "
                "sweep, or give the carrier and the load columns of their own."
            )


def _is_footer(row: list[str]) -> bool:
    first = next(filter(None, row))
    has_data = count_numbers(row) > 0 or _STARTS_AS_NUMBER.match(first)
    return bool(_SUMMARY.fullmatch(first)) or not has_data


def _cell_matches(cell: str, wanted: str, column: Column) -> bool:
    values = [si_value(text, column.unit or column.cell_unit) for text in (cell, wanted)]
    if values[0] is None or values[1] is None:
        return folded(cell) == folded(wanted)
    return math.isclose(values[0], values[1], rel_tol=1e-9)
