"""Reads one table as measured steady states: an output voltage for each carrier, input and load."""

from contextlib import suppress
from copy import copy
from dataclasses import replace

import numpy as np

from swipt_core.calibration.measurement import Measurement
from swipt_core.errors import InputError
from swipt_core.files.table_options import MeasurementOptions
from swipt_core.files.tables import conditions
from swipt_core.files.tables.columns import describe
from swipt_core.files.tables.curves import (
    columns_example,
    find_input,
    needed_roles,
    read_input_w,
    read_loads_ohm,
)
from swipt_core.files.tables.headers import OUTPUTS, Role
from swipt_core.files.tables.sweeps import REPEATABILITY, warn_of_merged_sweeps
from swipt_core.files.tables.table import DataTable
from swipt_core.schema import FloatArray
from swipt_core.units import w_to_dbm

Recipe = tuple[Role, Role]

# Each recipe is a pair of roles that give the voltage and the load, best first.
_RECIPES: tuple[Recipe, ...] = (
    *(("voltage", "load"), ("voltage", "current"), ("power", "load"), ("current", "load")),
    *(("efficiency", "load"), ("voltage", "power"), ("voltage", "efficiency")),
)
_LOADS_OHM, _INPUTS_DBM = (1.0, 1e9), (-80.0, 40.0)
_MAX_EFFICIENCY = 1.0 + 1e-9


def side_by_side(table: DataTable) -> list[DataTable]:
    """A table for each output column, where their headers name different loads or carriers."""
    for role in OUTPUTS:
        columns = table.with_role(role)
        texts = [f"{column.header} {column.series or ''}" for column in columns]
        named = {(*conditions.named_loads(t), None, *conditions.named_carriers(t)) for t in texts}
        if len(columns) > 1 and len(named - {(None,)}) == len(columns):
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
        tables.append(replace(table, columns=copies, used=set()))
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
    table.drop_missing([input_role, *needed_roles(recipe, fixed_ohm)])
    carriers_hz, input_w = _carriers_hz(table, options.carrier_hz), read_input_w(table, input_role)
    with np.errstate(all="ignore"):
        volts, loads_ohm = _voltage_and_load(table, recipe, input_w, fixed_ohm)
        for other in other_recipes:
            _cross_check(table, other, input_w, fixed_ohm, volts**2 / loads_ohm)
        files, row_numbers = np.full(len(volts), file), table.grid.row_numbers[table.rows]
        measured = Measurement(
            carriers_hz, w_to_dbm(input_w).round(9), loads_ohm, volts, files, row_numbers
        )
        warn_of_merged_sweeps(table, input_w)
        return _physical_rows(table, measured)


def _fixed_load_ohm(table: DataTable, wanted_ohm: float | None) -> float | None:
    if table.knows_unit("load"):
        return None
    if wanted_ohm is None and (wanted_ohm := conditions.load_in_text(table)):
        message = f"A header, the title or the file's name gives a load of {wanted_ohm:.8g} Ω."
        table.warn("load_in_title", f"{message} That is used.")
    return wanted_ohm


def _carriers_hz(table: DataTable, wanted_hz: float | None) -> FloatArray:
    carriers_hz = conditions.read_carriers(table)
    if carriers_hz is None:
        return np.full(len(table.rows), conditions.carrier_in_text(table, wanted_hz) or np.nan)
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
        raise table.missing_role("the output voltage, power or efficiency", columns_example(table))
    raise InputError(
        "A measurement needs each row's load. Give it a column such as 'Load (ohm)', or add one "
        f"load for all rows to the request, as in load_ohm=10000. {describe(table.columns)}",
        field=("load_ohm",),
    )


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


def _cross_check(
    table: DataTable,
    recipe: Recipe,
    input_w: FloatArray,
    fixed_ohm: float | None,
    power_w: FloatArray,
) -> None:
    """Warn if unused columns give another power, which reveals a wrong unit or load."""
    other_w = power_w
    with suppress(InputError), table.peeking():
        volts, loads_ohm = _voltage_and_load(table, recipe, input_w, fixed_ohm)
        other_w = volts**2 / loads_ohm
    is_warned = any(notice.code == "columns_disagree" for notice in table.notices)
    if not is_warned and np.mean(np.abs(other_w / power_w - 1) > REPEATABILITY) > 0.5:
        table.warn(
            "columns_disagree",
            f"In most rows, the {' and '.join(recipe)} give another power than the columns that "
            "are used. Check the units.",
        )


def _physical_rows(table: DataTable, measured: Measurement) -> Measurement:
    faults = {
        "have no output above zero": ~(measured.output_v > 0),
        "have a load outside 1 Ω to 1 GΩ": ~_within(measured.load_ohm, _LOADS_OHM),
        "have an input outside −80 to 40 dBm": ~_within(measured.input_dbm, _INPUTS_DBM),
        "give the load more than the input power": ~(measured.efficiency <= _MAX_EFFICIENCY),
    }
    kept = np.ones(len(measured), dtype=bool)
    for cause, faulty in faults.items():
        if (faulty & kept).mean() > 0.5 and "zero" not in cause:
            row = measured.row_number[(faulty & kept).argmax()]
            raise InputError(f"Most rows {cause}, as row {row} does. Check the units.")
        table.drop(faulty[kept], "rows_unusable", cause)
        kept &= ~faulty
    return measured[kept]


def _within(values: FloatArray, limits: tuple[float, float]) -> np.ndarray:
    return (values >= limits[0]) & (values <= limits[1])
