"""Imports tables as a board's measurement: an output voltage for each carrier, input and load."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from swipt_core.calibration.measurement import MAX_MEASURED_ROWS, Measurement
from swipt_core.errors import InputError
from swipt_core.files.table_options import MeasuredFile, MeasurementOptions
from swipt_core.files.tables import conditions
from swipt_core.files.tables.curves import (
    Recipe,
    check_loaded,
    columns_example,
    find_input,
    missing_output,
    needed_roles,
    read_input_w,
    read_loads_ohm,
)
from swipt_core.files.tables.headers import OUTPUTS, Role
from swipt_core.files.tables.importing import open_table
from swipt_core.files.tables.mentions import CONDITIONS
from swipt_core.files.tables.places import (
    carrier_in_text,
    header_mentions,
    load_in_text,
    missing_load,
)
from swipt_core.files.tables.remarks import RowConditions, check_unread_headings, warn_of_notes
from swipt_core.files.tables.sweeps import REPEATABILITY, ROUNDING, warn_of_merged_sweeps
from swipt_core.files.tables.table import DataTable, name_rows
from swipt_core.schema import FloatArray, Notice
from swipt_core.text import listing, printable
from swipt_core.units import w_to_dbm

# The highest load counts as the instrument's limit if it is this large, repeats this many times as
# often as the median load, and the next one reaches this fraction of it.
_LIMIT_FROM_OHM = 1e5
_LIMIT_REPEATS = 10
_LIMIT_APPROACH = 0.5
# Each recipe is a pair of roles that give the voltage and the load, best first.
_RECIPES: tuple[Recipe, ...] = (
    *(("voltage", "load"), ("voltage", "current"), ("power", "load"), ("current", "load")),
    *(("efficiency", "load"), ("voltage", "power"), ("voltage", "efficiency")),
)
_SHARED_OPTION = " An option holds for all files, so if they differ, write the value in this one."
_LOADS_OHM, _INPUTS_DBM = (1.0, 1e9), (-80.0, 40.0)


@dataclass(frozen=True)
class ImportedMeasurement:
    measurement: Measurement
    files: list[MeasuredFile]
    warnings: list[Notice]


def read_measurement(
    files: Sequence[tuple[str | None, bytes]], options: MeasurementOptions
) -> ImportedMeasurement:
    """`files` are names, where known, and contents."""
    names = [printable(name or f"file {at + 1}") for at, (name, _) in enumerate(files)]
    results: list[ImportedMeasurement] = []
    for at, (name, content) in enumerate(files):
        try:
            results.append(_read_file(name or "", content, options, at + 1))
        except InputError as error:
            is_shared = len(files) > 1 and error.field in (("carrier_hz",), ("load_ohm",))
            message = f"{_prefix([names[at]], names)}{error}{_SHARED_OPTION * is_shared}"
            raise InputError(message, error.field) from None
        if sum(len(result.measurement) for result in results) > MAX_MEASURED_ROWS:
            raise InputError(f"A measurement may have at most {MAX_MEASURED_ROWS:,} rows. Thin it.")
    measured = Measurement.joined([result.measurement for result in results])
    _check_whole(measured, names)
    at_limit = _at_limit(measured) & (not options.keep_limit)
    summaries = []
    files_by_notice: dict[Notice, list[str]] = {}
    for at, result in enumerate(results):
        stopped = measured[at_limit & (measured.file_number == at + 1)]
        for notice in result.warnings + ([_limit_notice(stopped)] if len(stopped) else []):
            files_by_notice.setdefault(notice, []).append(names[at])
        (file,) = result.files
        rows, left_out = file.rows - len(stopped), file.rows_left_out + len(stopped)
        summaries.append(
            MeasuredFile(name=names[at], rows=rows, rows_left_out=left_out, columns=file.columns)
        )
    warnings = [
        Notice(code=notice.code, message=_prefix(affected, names) + notice.message)
        for notice, affected in files_by_notice.items()
    ]
    return ImportedMeasurement(measured[~at_limit], summaries, warnings)


def _prefix(affected: Sequence[str], names: Sequence[str]) -> str:
    if len(affected) < len(names):
        return f"{listing(affected)}: "
    return "Each file: " * (len(names) > 1)


def _read_file(
    name: str, content: bytes, options: MeasurementOptions, file: int
) -> ImportedMeasurement:
    whole = open_table(content, options, name)
    tables = _wanted_tables(whole, options)
    shared_left_out = whole.left_out
    measured = Measurement.joined([read_steady_states(table, options, file) for table in tables])
    left_out = shared_left_out + sum(table.left_out - shared_left_out for table in tables)
    readings = zip(*(table.readings() for table in tables), strict=False)
    columns = [min(column, key=lambda reading: reading.role == "ignored") for column in readings]
    summary = MeasuredFile(name=name, rows=len(measured), rows_left_out=left_out, columns=columns)
    return ImportedMeasurement(measured, [summary], whole.notices)


def _wanted_tables(whole: DataTable, options: MeasurementOptions) -> list[DataTable]:
    """The tables that stand side by side, less those for another load or carrier than asked."""

    wanted = {"frequency": options.carrier_hz, "load": options.load_ohm}
    named = _header_conditions(whole)

    def is_wanted(table: DataTable) -> bool:
        outputs = [column.index for column in table.columns if column.role in OUTPUTS]
        conditions = (condition for at in outputs for condition in named[at])
        return all(wanted[role] in (None, *values) for role, values in conditions)

    tables = side_by_side(whole)
    return list(filter(is_wanted, tables)) or tables


def _header_conditions(table: DataTable) -> list[set[tuple[str, tuple[float, ...]]]]:
    """For each column, the roles and the values that its header names."""
    named: list[set[tuple[str, tuple[float, ...]]]] = [set() for _ in table.columns]
    for role in CONDITIONS:
        for column, mentions in header_mentions(table, role).items():
            named[column.index] |= {(role, mention.readings) for mention in mentions}
    return named


def _check_whole(measured: Measurement, names: Sequence[str]) -> None:
    if not len(measured):
        raise InputError("No row has an output above zero. Check which column holds it.")
    unknown = np.isnan(measured.carrier_hz)
    if unknown.any() and not unknown.all():
        name = names[measured.file_number[unknown.argmax()] - 1]
        raise InputError(
            f"{name} names no carrier, and other files do. "
            "Give it a column such as 'Frequency (MHz)', or a title such as '915 MHz'."
        )


def _at_limit(measured: Measurement) -> NDArray[np.bool_]:
    """The rows at which a load, raised to hold a voltage, has reached the instrument's limit."""
    loads_ohm, counts = np.unique(measured.load_ohm, return_counts=True)
    has_stopped = (
        len(loads_ohm) > _LIMIT_REPEATS
        and loads_ohm[-1] > _LIMIT_FROM_OHM
        and loads_ohm[-2] > _LIMIT_APPROACH * loads_ohm[-1]
        and counts[-1] >= _LIMIT_REPEATS * np.median(counts)
    )
    return (measured.load_ohm == loads_ohm[-1]) & has_stopped


def _limit_notice(stopped: Measurement) -> Notice:
    message = (
        f"In {len(stopped):,} rows the load has stopped at {stopped.load_ohm[0]:.6g} Ω, the "
        "instrument's limit, where its own leakage matters. They are left out: "
        f"{name_rows(stopped.row_number)}. To keep them, add keep_limit=true."
    )
    return Notice(code="rows_at_limit", message=message)


def side_by_side(table: DataTable) -> list[DataTable]:
    """A table for each output column, where their headers name different loads or carriers."""
    named = _header_conditions(table)
    for role in OUTPUTS:
        columns = table.with_role(role)
        different = {frozenset(named[column.index]) for column in columns} - {frozenset()}
        if len(columns) > 1 and len(different) == len(columns):
            break
    else:
        return [table]
    tables = []
    for kept in columns:
        copies = [copy(column) for column in table.columns]
        for column in copies:
            is_other_output = column.role in OUTPUTS and column.index != kept.index
            if is_other_output or column.series not in (None, kept.series):
                column.role = None
        tables.append(replace(table, columns=copies, used=set(), origins={}))
    return tables


def read_steady_states(table: DataTable, options: MeasurementOptions, file: int) -> Measurement:
    """Leaves out, with a warning, each row that no circuit could give."""
    input_role = find_input(table, columns_example(table))
    if table.with_role("frequency"):
        table.drop_missing(["frequency"])
        if options.carrier_hz is not None:
            conditions.choose_carrier(table, options.carrier_hz)
    conditions.choose_load(table, options.load_ohm)
    fixed_ohm = _fixed_load_ohm(table, options.load_ohm)
    recipe, *other_recipes = _recipes(table, fixed_ohm)
    check_loaded(table, recipe)
    table.drop_missing([input_role, *needed_roles(recipe, fixed_ohm)])
    carriers_hz, input_w = _carriers_hz(table, options.carrier_hz), read_input_w(table, input_role)
    with np.errstate(all="ignore"):
        volts, loads_ohm = _voltage_and_load(table, recipe, input_w, fixed_ohm)
        for other in other_recipes:
            other_v, other_ohm = volts, loads_ohm
            with table.peeking():
                other_v, other_ohm = _voltage_and_load(table, other, input_w, fixed_ohm)
            _cross_check(table, other, other_v**2 / other_ohm, volts**2 / loads_ohm)
        files, row_numbers = np.full(len(volts), file), table.grid.row_numbers[table.rows]
        measured = Measurement(
            carriers_hz, w_to_dbm(input_w).round(9), loads_ohm, volts, files, row_numbers
        )
        warn_of_merged_sweeps(table, input_w)
        stated: RowConditions = {"frequency": carriers_hz, "load": loads_ohm}
        check_unread_headings(table, input_role, input_w, stated)
        warn_of_notes(table, stated)
        return _physical_rows(table, measured, [input_role, *recipe])


def _fixed_load_ohm(table: DataTable, wanted_ohm: float | None) -> float | None:
    if table.knows_unit("load"):
        return None
    return wanted_ohm or load_in_text(table)


def _carriers_hz(table: DataTable, wanted_hz: float | None) -> FloatArray:
    carriers_hz = conditions.read_carriers(table)
    if carriers_hz is None:
        return np.full(len(table.rows), carrier_in_text(table, wanted_hz) or np.nan)
    conditions.check_carriers(table, carriers_hz)
    return carriers_hz.round()


def _recipes(table: DataTable, fixed_ohm: float | None) -> list[Recipe]:
    def rank(recipe: Recipe) -> tuple[bool, bool]:
        roles = needed_roles(recipe, fixed_ohm)
        chosen = any(c.chosen for role in roles for c in table.with_role(role) if role != "load")
        return not chosen, not all(map(table.knows_unit, roles))

    if possible := [r for r in _RECIPES if all(map(table.with_role, needed_roles(r, fixed_ohm)))]:
        return sorted(possible, key=rank)
    if not any(map(table.with_role, OUTPUTS)):
        raise missing_output(table)
    raise missing_load(table, "A measurement needs each row's load.")


def _voltage_and_load(
    table: DataTable, recipe: Recipe, input_w: FloatArray, fixed_ohm: float | None
) -> tuple[FloatArray, FloatArray]:
    def read(role: Role) -> FloatArray:
        if role == "load":
            return read_loads_ohm(table) if fixed_ohm is None else np.full_like(input_w, fixed_ohm)
        values = table.read(role)
        if role in ("voltage", "current"):
            return -values if np.nansum(values) < 0 else values
        return values * input_w if role == "efficiency" else values

    first, second = map(read, recipe)
    if recipe[0] == "voltage":
        if recipe[1] == "load":
            return first, second
        return first, first / second if recipe[1] == "current" else first**2 / second
    return first * second if recipe[0] == "current" else np.sqrt(first * second), second


def _cross_check(table: DataTable, recipe: Recipe, other_w: FloatArray, used_w: FloatArray) -> None:
    """Warn if unused columns give another power, which reveals a wrong unit or load."""
    is_warned = any(notice.code == "columns_disagree" for notice in table.notices)
    if not is_warned and np.mean(np.abs(other_w / used_w - 1) > REPEATABILITY) > 0.5:
        table.warn(
            "columns_disagree",
            f"In most rows, the {' and '.join(recipe)} give another power than the columns that "
            "are used. Check the units.",
        )


def _physical_rows(table: DataTable, measured: Measurement, roles: Sequence[Role]) -> Measurement:
    faults = {
        "have no output above zero": ~(measured.output_v > 0),
        "have a current of zero or below": (measured.load_ohm < 0) | np.isinf(measured.load_ohm),
        "have a load outside 1 Ω to 1 GΩ": ~_within(measured.load_ohm, _LOADS_OHM),
        "have an input outside −80 to 40 dBm": ~_within(measured.input_dbm, _INPUTS_DBM),
        "give the load more than the input power": ~(measured.efficiency <= 1 + ROUNDING),
    }
    kept = np.ones(len(measured), dtype=bool)
    for cause, faulty in faults.items():
        if (faulty & kept).mean() > 0.5 and "zero" not in cause:
            at = int(faulty[kept].argmax())
            raise InputError(
                f"Most rows {cause}, as row {table.row_number(at)} does. Check the units."
                + table.sources(at, roles)
            )
        table.drop(faulty[kept], "rows_unusable", cause)
        kept &= ~faulty
    return measured[kept]


def _within(values: FloatArray, limits: tuple[float, float]) -> np.ndarray:
    return (values >= limits[0]) & (values <= limits[1])
