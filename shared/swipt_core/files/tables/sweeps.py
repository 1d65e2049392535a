"""Detects several sweeps in one table, and refuses them or merges them with a warning."""

import numpy as np
from numpy.typing import NDArray

from swipt_core.errors import InputError
from swipt_core.files.tables.columns import Column, where_option
from swipt_core.files.tables.conditions import SAME_LOAD, commonest, is_scattered, list_values
from swipt_core.files.tables.headers import OUTPUTS
from swipt_core.files.tables.table import DataTable
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.schema import FloatArray
from swipt_core.text import listing, quoted

REPEATABILITY = 0.05
"""The relative difference allowed between two measurements of one output."""
NOISE_FLOOR = 1e-3
"""The further difference allowed, as a fraction of the input power."""
ROUNDING = 1e-9

_INPUT_SCATTER = 0.035  # 0.15 dB: how far a meter's readings of one nominal input lie apart.
_MIN_SWEPT_FRACTION = 0.75
_MAX_LABEL_CHARACTERS = 100
_MAX_SETPOINTS = 12

# For each row, the index of its group. `drive` is each row's input power or amplitude.
Groups = NDArray[np.intp]


def check_loads(table: DataTable, drive: FloatArray) -> None:
    """Refuse sweeps at several loads. A load that tracks the input belongs to one sweep."""
    loads_ohm = np.full_like(drive, np.nan)
    if table.knows_unit("load"):
        with table.peeking():
            loads_ohm = table.read("load")
    known = np.isfinite(loads_ohm)
    if not known.any() or np.ptp(loads_ohm[known]) <= 2 * SAME_LOAD * loads_ohm[known].max():
        return
    groups = _load_groups(loads_ohm)
    if _is_swept(groups, drive) and _overlap(groups, drive):
        typical_ohm = np.bincount(groups, np.nan_to_num(loads_ohm)) / np.bincount(groups)
        loads_ohm = np.where(known, typical_ohm[groups], np.nan)
        example_ohm = loads_ohm[known][commonest(groups[known])]
        raise InputError(
            f"The table mixes loads: {list_values(table, 'load', loads_ohm)}. Choose one, as in "
            f"load_ohm={example_ohm:.8g}.",
            field=("load_ohm",),
        )
    table.warn(
        "load_varies",
        f"The load changes from row to row, between {loads_ohm[known].min():.6g} and "
        f"{loads_ohm[known].max():.6g} Ω. The rows are taken as one harvester that sets its load.",
    )


def warn_of_merged_sweeps(table: DataTable, drive: FloatArray) -> bool:
    """Name each other column that divides the rows into sweeps. True if there is one."""
    columns = _sweep_columns(table, drive)
    for column, groups in columns.items():
        cells = table.text(column)
        table.warn(
            "sweeps_merged",
            f"Rows that differ in {quoted(column.label)} are taken together: "
            f"{listing(list(dict.fromkeys(cells.tolist())))}. To keep one sweep, add "
            f"{where_option(column, cells[commonest(groups)])}.",
        )
    return bool(columns)


def merge(table: DataTable, input_w: FloatArray, power_w: FloatArray, average: bool) -> SteadyCurve:
    """Sort by input, and average rows that repeat a measurement."""
    check_loads(table, input_w)
    level = _levels(input_w)
    first_rows = np.unique(level, return_index=True)[1]
    if not average and (conflicting := _conflicts(level, input_w, power_w)).any():
        raise _conflict_error(table, level, input_w, power_w, int(conflicting.argmax()))
    repeated = (power_w != power_w[first_rows[level]]) | (input_w != input_w[first_rows[level]])
    if not warn_of_merged_sweeps(table, input_w):
        _warn_of_reversals(table, np.sort(first_rows), input_w)
    levels_w, mean_w = (_means(values, level, first_rows) for values in (input_w, power_w))
    if repeated.any():
        spread = np.abs(power_w - mean_w[level]) / np.maximum(mean_w[level], 1e-300)
        table.warn(
            "rows_averaged",
            f"These rows repeat an input power, and are averaged with its first row: "
            f"{table.name_rows(repeated)}. Outputs lie up to {100 * spread.max():.3g} % from their "
            "mean.",
        )
    # Inputs a rounding error apart have the same logarithm, which no spline can take.
    kept = (levels_w > 0) & (np.diff(levels_w, prepend=0) > ROUNDING * levels_w)
    if kept.sum() < 2 or not mean_w[kept].any():
        raise InputError("A curve needs at least two different input powers above zero.")
    return SteadyCurve(levels_w[kept], mean_w[kept])


def _means(values: FloatArray, level: Groups, first_rows: Groups) -> FloatArray:
    """The mean of each level. It is exact where all of a level's values are equal."""
    firsts = values[first_rows]
    return firsts + np.bincount(level, values - firsts[level]) / np.bincount(level)


def _clusters(values: FloatArray, tolerance: float) -> Groups:
    """Single-linkage clusters with a relative tolerance, numbered in rising order."""
    distinct, inverse = np.unique(values, return_inverse=True)
    breaks = ~(np.diff(distinct) <= tolerance * np.abs(distinct[1:]))
    return np.concatenate([[0], np.cumsum(breaks)])[inverse]


def _extents(groups: Groups, values: FloatArray) -> tuple[FloatArray, FloatArray]:
    lowest, highest = np.full(groups.max() + 1, np.inf), np.full(groups.max() + 1, -np.inf)
    np.minimum.at(lowest, groups, values)
    np.maximum.at(highest, groups, values)
    return lowest, highest


def _levels(input_w: FloatArray) -> Groups:
    """Repeats of a nominal input share a level, even where a meter read each a little apart."""
    near = _clusters(input_w, _INPUT_SCATTER)
    lowest, highest = _extents(near, input_w)
    is_narrow = (highest <= (1 + 2 * _INPUT_SCATTER) * lowest).all()
    mostly_repeated = np.mean(np.bincount(near)[near] > 1) > 0.5
    return near if is_narrow and mostly_repeated and near.any() else _clusters(input_w, 0)


def _conflicts(level: Groups, input_w: FloatArray, power_w: FloatArray) -> NDArray[np.bool_]:
    _, first_rows, inverse = np.unique(level, return_index=True, return_inverse=True)
    first = first_rows[inverse]
    # Output rises with the square of the input at most, except at turn-on.
    shift = 2 * np.abs(input_w - input_w[first]) / np.maximum(input_w, 1e-300)
    allowed_w = (REPEATABILITY + shift) * power_w[first] + NOISE_FLOOR * input_w
    return np.abs(power_w - power_w[first]) > allowed_w


def _load_groups(loads_ohm: FloatArray) -> Groups:
    exact, near = _clusters(loads_ohm, 0), _clusters(loads_ohm, SAME_LOAD)
    lowest, highest = _extents(near, np.nan_to_num(loads_ohm))
    is_narrow = (highest <= (1 + 2 * SAME_LOAD) * lowest).all()
    return near if is_narrow and is_scattered(loads_ohm) else exact


def _is_swept(groups: Groups, inputs: FloatArray) -> bool:
    """Whether the rows fall into several groups, and most groups cover a range of inputs."""
    lowest, highest = _extents(groups, inputs)
    is_sweep = highest > (1 + 2 * _INPUT_SCATTER) * lowest
    return bool(groups.any() and is_sweep[groups].mean() >= _MIN_SWEPT_FRACTION)


def _overlap(groups: Groups, inputs: FloatArray) -> bool:
    """Whether groups share inputs: two whole sweeps, or a stray row that repeats an input."""
    lowest, highest = _extents(groups, inputs)
    order = np.argsort(lowest)
    order = order[highest[order] > lowest[order]]
    sweeps_cross = (lowest[order][1:] < np.maximum.accumulate(highest[order])[:-1]).any()
    least, most = _extents(_levels(inputs), groups.astype(float))
    return bool(sweeps_cross or (least != most).any())


def _sweep_columns(table: DataTable, inputs: FloatArray) -> dict[Column, Groups]:
    """The columns that are not read, and that hold a value for a whole sweep."""
    columns = {}
    for column in table.columns:
        is_checked_load = column.role == "load" and column.has_unit
        is_other_series = column.series not in {None, *(used.series for used in table.used)}
        if column in table.used or is_checked_load or is_other_series:
            continue
        cells = table.text(column)
        indices: dict[str, int] = {}
        groups = np.array([indices.setdefault(cell, len(indices)) for cell in cells.tolist()])
        is_remark = "" in indices and len(indices) == 2
        is_prose = max(map(len, indices)) > _MAX_LABEL_CHARACTERS
        if is_remark or is_prose or not _is_swept(groups, inputs):
            continue
        # A voltage may be held for a sweep. A rounded output repeats too, but has many values.
        has_few_values = len(indices) <= _MAX_SETPOINTS
        if column.role not in OUTPUTS or (has_few_values and _overlap(groups, inputs)):
            columns[column] = groups
    return dict(sorted(columns.items(), key=lambda item: item[1].max()))


def _warn_of_reversals(table: DataTable, rows: Groups, input_w: FloatArray) -> None:
    """Shuffled inputs reverse at two steps in three. A few reversals mark separate sweeps."""
    turns = 1 + np.flatnonzero(np.diff(np.sign(np.diff(input_w[rows]))))
    if 0 < len(turns) <= len(rows) / 3 and turns[0] < len(rows) - 2:
        table.warn(
            "sweeps_merged",
            f"The input turns back at row {table.row_number(rows[turns[0] + 1])}. The rows before "
            "and after it are taken as one curve. If they are different sweeps, keep only one.",
        )


def _conflict_error(
    table: DataTable, level: Groups, input_w: FloatArray, power_w: FloatArray, at: int
) -> InputError:
    """The refusal of two rows that disagree. It suggests only filters that leave one sweep."""
    kept, filters = np.ones(len(level), dtype=bool), []
    advice = "If they are repeats, add repeats=average. Otherwise keep one sweep, or mend a row."
    for column, groups in _sweep_columns(table, input_w).items():
        chosen = np.flatnonzero(kept)[commonest(groups[kept])]
        narrowed = kept & (groups == groups[chosen])
        if narrowed.sum() == kept.sum() or len(np.unique(level[narrowed])) < 2:
            continue
        kept = narrowed
        filters.append(where_option(column, table.text(column)[chosen]))
        if not _conflicts(level[kept], input_w[kept], power_w[kept]).any():
            values = listing(list(dict.fromkeys(table.text(column).tolist())))
            advice = (
                f"{quoted(column.label)} holds {values}. Keep one sweep, as in "
                f"{'&'.join(filters)}, or average them all with repeats=average."
            )
            break
    first = int(np.argmax(level == level[at]))
    return InputError(
        f"Rows {table.row_number(first)} and {table.row_number(at)} have the same input power but "
        f"different outputs. {advice}",
        field=("where",),
    )
