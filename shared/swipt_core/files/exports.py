"""Samples, steady-state curves, regions and studies as tables and MATLAB files."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from swipt_core.files.writers import (
    Columns,
    Rows,
    mat_cells,
    mat_columns,
    mat_file,
    mat_numbers,
)
from swipt_core.regions.draws import RegionDraws
from swipt_core.regions.results import PointDetail, RegionPoint, RegionResult, ScheduleMode
from swipt_core.regions.settings import SchemeName
from swipt_core.surrogates.samples import COLUMNS, SPLITS, Samples
from swipt_core.units import w_to_dbm

if TYPE_CHECKING:
    from swipt_core.harvesters.curve import SteadyCurve

_POINT_COLUMNS = (
    *("required_bit", "status", "rate_bit", "rate_bit_per_s", "power_w", "average_power_w"),
    *("rate_se_bit", "power_se_w", "optimality_gap", "states", "solver", "solve_s"),
)
_RUN_COLUMNS = ("power_w", "power_se_w", "rate_bit", "average_power_w")
_MODE_COLUMNS = ("share", "rate_bit", "power_w", "average_power_w")
_MODE_NUMBERS = (1, 2, 3)
# New columns go last, since programs read these files by position too.
_REGION_COLUMNS = (
    *_POINT_COLUMNS,
    *(f"replay_{name}" for name in _RUN_COLUMNS),
    *(f"replay_stationary_{name}" for name in _RUN_COLUMNS),
    *("replay_agrees", "message", "bound_w", "frame_s", "frame_symbols"),
    *(f"mode_{number}_{name}" for number in _MODE_NUMBERS for name in _MODE_COLUMNS),
    "harvester_share",
    *(f"{level}_{name}" for name in ("rate_bit", "power_w") for level in ("p10", "p50", "p90")),
)
_DRAW_COLUMNS = ("rate_bit", "power_w", "optimal")
_SCHEDULE_COLUMNS = (
    *("scheme", "point", "required_bit", "frame_symbols", "mode", "share", "symbols"),
    *("state_voltage_v", "amplitude_sqrt_w", "probability", "harvester_share"),
)
# Smaller probabilities are the solver's rounding error, and would fill most of the file.
_MIN_PROBABILITY = 1e-9
_TEXT_COLUMNS = ("status", "solver", "message")
_SIGNAL_FIELDS = ("amplitudes_sqrt_w", "distribution", "state_voltages_v", "state_distribution")

Details = Mapping[SchemeName, Sequence[PointDetail]]
LabelledRegion = tuple[Mapping[str, str | float], RegionResult, Details]


def sample_columns(samples: Samples) -> Columns:
    splits = np.array(SPLITS, object)[samples.split]
    return {name: getattr(samples, name) for name in COLUMNS} | {"split": splits}


def curve_columns(curve: "SteadyCurve") -> Columns:
    return {
        "input_w": curve.input_w,
        "power_w": curve.power_w,
        "input_dbm": w_to_dbm(curve.input_w).round(10),
        "efficiency_percent": 100 * curve.power_w / curve.input_w,
    }


def region_rows(result: RegionResult, details: Details) -> list[dict[str, Any]]:
    return [
        {"scheme": curve.scheme} | _point_row(point)
        for curve in result.curves
        for point in details.get(curve.scheme) or curve.points
    ]


def study_rows(regions: Iterable[LabelledRegion]) -> Rows:
    """The rows of every region, after the columns that identify that region."""
    return [
        {**label, **row}
        for label, result, details in regions
        for row in region_rows(result, details)
    ]


def schedule_columns(details: Details) -> Columns:
    """One row for each amplitude of each mode, and for each state if the policy depends on it."""
    rows = [
        [scheme, index, point.required_bit, *row]
        for scheme, points in details.items()
        for index, point in enumerate(points)
        for row in _schedule_rows(point)
    ]
    return {name: [row[index] for row in rows] for index, name in enumerate(_SCHEDULE_COLUMNS)}


def draw_table(result: RegionResult, draws: RegionDraws) -> Columns:
    """One row for each draw of each point. `required_bit` is the point's, as in `region_rows`."""
    required_bit = {c.scheme: [point.required_bit for point in c.points] for c in result.curves}
    points = [(scheme, *each) for scheme, curve in draws.points.items() for each in curve.items()]
    count = len(draws.gains.harvester_gain_db)
    of_points = {
        "scheme": np.array([scheme for scheme, _, _ in points], object),
        "point": np.array([index for _, index, _ in points], np.int32),
        "required_bit": np.array([required_bit[scheme][index] for scheme, index, _ in points]),
    }
    of_draws = {"draw": np.arange(count, dtype=np.int32), **vars(draws.gains)}
    return {
        **{name: np.repeat(values, count) for name, values in of_points.items()},
        **{name: np.tile(values, len(points)) for name, values in of_draws.items()},
        **{name: np.ravel([getattr(each, name) for *_, each in points]) for name in _DRAW_COLUMNS},
    }


def draws_mat(result: RegionResult, draws: RegionDraws) -> bytes:
    """The gains as column vectors, and for each scheme a struct of [draws × points] matrices."""
    variables: dict[str, Any] = dict(vars(draws.gains))
    for curve in result.curves:
        shape = (len(draws.gains.harvester_gain_db), len(curve.points))
        matrices = {name: np.full(shape, np.nan) for name in _DRAW_COLUMNS}
        for index, point in draws.points.get(curve.scheme, {}).items():
            for name, matrix in matrices.items():
                matrix[:, index] = getattr(point, name)
        required_bit = np.array([[point.required_bit for point in curve.points]])
        variables[curve.scheme] = {"required_bit": required_bit, **matrices}
    return mat_file(variables)


def region_mat(result: RegionResult, details: Details) -> bytes:
    """One struct for each scheme, with a column vector or cell array for each quantity."""
    return mat_file(_region_variables(result, details))


def study_mat(regions: Iterable[LabelledRegion]) -> bytes:
    """The cell array `regions`, of structs that each hold what a region's own file does."""
    structs = [
        {**label, **_region_variables(result, details)} for label, result, details in regions
    ]
    return mat_file({"regions": mat_cells(structs)})


def _region_variables(result: RegionResult, details: Details) -> dict[str, Any]:
    non_numeric = {"discretization", "sharing", "harvester_input_dbm"}
    numeric = result.model_dump(exclude={"curves", "baseline", *non_numeric})
    variables = mat_numbers(result, *numeric)
    variables |= result.model_dump(include=non_numeric, exclude_none=True)
    variables["schemes"] = mat_cells([curve.scheme for curve in result.curves])
    if result.baseline is not None:
        variables["baseline_model"] = result.baseline.model_dump(exclude={"type"})
    for curve in result.curves:
        points = details.get(curve.scheme, [])
        rows = [_point_row(point) for point in points or curve.points]
        variables[curve.scheme] = mat_columns(rows) | _signals(points)
    return variables


def _point_row(point: RegionPoint) -> dict[str, Any]:
    # Empty text in place of None keeps these columns cell arrays in MATLAB.
    values = dict(point) | {name: getattr(point, name) or "" for name in _TEXT_COLUMNS}
    if point.replay is not None:
        values |= {f"replay_{name}": value for name, value in point.replay}
        values |= {f"replay_stationary_{name}": v for name, v in point.replay.stationary or ()}
    for level, percentile in point.percentiles or ():
        values |= {f"{level}_{name}": value for name, value in percentile}
    if isinstance(point, PointDetail) and point.schedule is not None:
        values["frame_symbols"] = point.schedule.frame_symbols
        for number, mode in enumerate(point.schedule.modes, 1):
            values |= {f"mode_{number}_{name}": value for name, value in mode}
    return {name: values.get(name) for name in _REGION_COLUMNS}


def _schedule_rows(point: PointDetail) -> Iterator[list[object]]:
    if (schedule := point.schedule) is None:
        return
    for number, mode in enumerate(schedule.modes, 1):
        timing = [schedule.frame_symbols, number, mode.share, mode.symbols]
        policy = np.array(mode.distribution, ndmin=2)
        for state, k in np.argwhere(policy >= _MIN_PROBABILITY).tolist():
            voltage_v = point.state_voltages_v[state] if len(policy) > 1 else None
            sent = [point.amplitudes_sqrt_w[k], float(policy[state, k])]
            yield [*timing, voltage_v, *sent, mode.harvester_share]


def _signals(details: Sequence[PointDetail]) -> dict[str, Any]:
    signals = {
        name: mat_cells([np.array(getattr(detail, name), float, ndmin=2) for detail in details])
        for name in _SIGNAL_FIELDS
    }
    signals["modes"] = mat_cells([_modes(detail) for detail in details])
    traces = [[(step.outer, step.inner, step.power_w) for step in d.trace] for d in details]
    return signals | {"trace": mat_cells([np.array(t, float).reshape(-1, 3) for t in traces])}


def _modes(detail: PointDetail) -> np.ndarray:
    """A struct array. `voltages` has the columns symbol, mean, low and high."""
    modes = detail.schedule.modes if detail.schedule else []
    structs = np.empty((len(modes), 1), [(name, object) for name in ScheduleMode.model_fields])
    for index, mode in enumerate(modes):
        fields = dict(mode) | {"voltages": [list(dict(each).values()) for each in mode.voltages]}
        structs[index, 0] = tuple(np.array(value, float, ndmin=2) for value in fields.values())
    return structs
