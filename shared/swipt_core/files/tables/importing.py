"""Imports a table as samples for a surrogate, or as a steady-state curve."""

from dataclasses import dataclass
from urllib.parse import quote

from swipt_core.errors import InputError
from swipt_core.files.table_options import ColumnReading, MeasurementOptions, TableOptions
from swipt_core.files.tables.columns import assign_roles
from swipt_core.files.tables.conditions import choose_carrier, choose_load, infer_units
from swipt_core.files.tables.curves import read_curve
from swipt_core.files.tables.delimited import read_delimited
from swipt_core.files.tables.grid import CellGrid
from swipt_core.files.tables.headers import read_header
from swipt_core.files.tables.layout import Layout, check_widths, find_layout
from swipt_core.files.tables.mat_format import HEADER_BYTES
from swipt_core.files.tables.matlab import read_matlab
from swipt_core.files.tables.samples import read_samples
from swipt_core.files.tables.selection import apply_filters, drop_notes
from swipt_core.files.tables.table import DataTable, name_rows
from swipt_core.files.tables.workbook import read_workbook
from swipt_core.formats import refuse_unread_format
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.schema import Notice
from swipt_core.surrogates.samples import Samples
from swipt_core.text import listing, quoted

_SAMPLED_ROWS = 100
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old xls workbook, or one with a password",
    b"\x89HDF": "an HDF5 file",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF": "a PDF document",
}


@dataclass(frozen=True)
class ImportedTable:
    """Exactly one of `samples` and `curve` is set."""

    samples: Samples | None
    curve: SteadyCurve | None
    columns: list[ColumnReading]
    carrier_hz: float | None
    warnings: list[Notice]


def read_table(content: bytes, options: TableOptions) -> ImportedTable:
    """Samples where the options give a symbol duration, else a curve. The bytes tell the format."""
    table = open_table(content, options)
    carrier_hz = choose_carrier(table, options.carrier_hz)
    choose_load(table, options.load_ohm)
    samples, curve = None, None
    if options.symbol_duration_s is not None:
        samples = read_samples(table)
    elif table.with_role("start") and table.with_role("end"):
        raise InputError(
            "The table has start and end voltages, so it holds samples. Add their symbol duration "
            "to the request, as in symbol_duration_s=1e-5.",
            field=("symbol_duration_s",),
        )
    else:
        curve = read_curve(table, options.load_ohm, average=options.repeats == "average")
    return ImportedTable(samples, curve, table.readings(), carrier_hz, table.notices)


def open_table(content: bytes, options: TableOptions | MeasurementOptions) -> DataTable:
    """The file's rows of data that pass the filters, with a role and a unit for each column."""
    grid, layout = _choose_sheet(_grids(content, options.sheet), options.sheet)
    check_widths(grid, layout)
    sample = grid.cells[layout.body[:: -(-len(layout.body) // _SAMPLED_ROWS)]]
    columns = assign_roles(layout.headers, layout.series, sample, options)
    table = DataTable(grid, columns, layout.body, " ".join([*layout.titles, grid.name]))
    table.left_out = len(layout.struck_out) + len(layout.stray)
    _warn_of_marked_rows(table, layout)
    if len(layout.stray):
        names = name_rows(grid.row_numbers[layout.stray])
        table.warn("rows_skipped", f"These rows stand above the header, and are left out: {names}.")
    _warn_of_replaced_units(table)
    drop_notes(table)
    infer_units(table, options.carrier_hz, options.load_ohm)
    apply_filters(table, options.where)
    return table


def _grids(content: bytes, sheet: str | None) -> list[CellGrid]:
    if content.startswith(b"PK\x03\x04"):
        return read_workbook(content, sheet)
    if content.startswith(b"MATLAB") and b"\0" in content[:HEADER_BYTES]:
        return read_matlab(content, sheet)
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise InputError(f"The file is {kind}. Save the table as CSV, xlsx or .mat (-v7).")
    refuse_unread_format(content)
    if sheet is not None:
        raise InputError("A text file has no sheets. Leave out sheet.", field=("sheet",))
    return [read_delimited(content)]


def _choose_sheet(grids: list[CellGrid], wanted: str | None) -> tuple[CellGrid, Layout]:
    if wanted is not None and all(grid.name.casefold() != wanted.casefold() for grid in grids):
        names = listing([grid.name for grid in grids])
        raise InputError(f"The file has no {quoted(wanted)}. It has: {names}.", field=("sheet",))
    tables = [(grid, layout) for grid in grids if (layout := find_layout(grid))]
    tables = [table for table in tables if _names_an_input(table[1])] or tables
    if not tables:
        raise InputError(
            "The file holds no table. It needs a header such as 'Pin (dBm), Pout (uW)', and rows "
            "of numbers below it."
        )
    if len(tables) > 1:
        names = listing([grid.name for grid, _ in tables])
        raise InputError(
            f"The file holds several tables: {names}. Choose one, as in "
            f"sheet={quote(tables[0][0].name, safe='', errors='replace')}.",
            field=("sheet",),
        )
    return tables[0]


def _names_an_input(layout: Layout) -> bool:
    return any(read_header(h)[0] in ("input", "amplitude", "some_power") for h in layout.headers)


def _warn_of_marked_rows(table: DataTable, layout: Layout) -> None:
    for rows, code, outcome in (
        (layout.struck_out, "rows_commented_out", "are left out. Remove the mark to use them"),
        (layout.labelled, "marked_rows_read", "are read as data. Delete them if they are not"),
    ):
        if len(rows):
            names = name_rows(table.grid.row_numbers[rows])
            table.warn(
                code, f"These rows hold numbers after a comment mark: {names}. They {outcome}."
            )


def _warn_of_replaced_units(table: DataTable) -> None:
    for column in table.columns:
        if column.given_unit and column.header_unit not in (None, column.given_unit):
            message = f"{quoted(column.label)} is read in {column.given_unit.name}, as requested."
            table.warn("unit_replaced", message)
