"""Plans a current table's rows on a fixed grid of powers, by bisection where the splines err.

The grid's step is 3/32 dB and its index 0 is 0 dBm. Stored records call an index a `rung`.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swipt_core.circuits.envelope.branch_search import (
    balanced_charging_branch,
    balanced_discharging_branch,
    charging_branch,
    discharging_branch,
)
from swipt_core.circuits.envelope.branches import Branch, error_weight
from swipt_core.circuits.envelope.breakdown import balanced_breakdown_dbm
from swipt_core.circuits.envelope.meters import BalanceMeters
from swipt_core.circuits.envelope.midpoints import midpoint_errors
from swipt_core.circuits.envelope.table import START_V_MARGIN, CurrentTable
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.small_signal import junction_swing_v, stored_capacitance_f
from swipt_core.schema import FloatArray, Record
from swipt_core.units import amplitude_to_dbm, dbm_to_amplitude

MAX_ROWS = 80
_COARSE_STEP_DB = 3.0
_POINTS_PER_COARSE_STEP = 32
_MIN_ROWS = 5
_SQUARE_LAW_SWING_V = 0.016
_STEADY_TOLERANCE = 1.2e-3
_REFLECTION_TOLERANCE = 8e-3
_CONDUCTANCE_TOLERANCE = 5e-3
_SHARES = np.linspace(0.05, 1, 32) ** 1.5
_TOPS_PER_OCTAVE = 8


def grid_amplitude_sqrt_w(rung: int) -> float:
    return dbm_to_amplitude(rung * _COARSE_STEP_DB / _POINTS_PER_COARSE_STEP)


def coarse_indices(rectenna: Rectenna, max_input_dbm: float) -> list[int]:
    """Every 3 dB, from where the diodes follow the square law to the end of the range."""
    square_law_dbm = amplitude_to_dbm(_SQUARE_LAW_SWING_V / junction_swing_v(rectenna, 1.0))
    last = math.ceil(max_input_dbm / _COARSE_STEP_DB - 1e-9)
    first = min(math.floor(square_law_dbm / _COARSE_STEP_DB), last - _MIN_ROWS + 1)
    return [step * _POINTS_PER_COARSE_STEP for step in range(first, last + 1)]


def top_voltage_v(table: CurrentTable) -> float:
    """Above every row's steady voltage. It is rounded up, so that similar ranges share rows."""
    highest_v = max(table.peak_steady_v(), *(branch.steady_v for branch in table.charging))
    octaves = math.log2(1.03 * START_V_MARGIN * highest_v)
    return 2 ** (math.ceil(octaves * _TOPS_PER_OCTAVE) / _TOPS_PER_OCTAVE)


def refinement_indices(rungs: list[int], table: CurrentTable) -> list[int]:
    """Grid indices between the table's rows where interpolation errs, the worst first."""
    ratios = error_over_tolerance(table)
    middles = (np.array(rungs[:-1]) + rungs[1:]) // 2
    wanted = (ratios > 1) & (np.diff(rungs) > 1)
    return [int(middles[index]) for index in np.argsort(-ratios) if wanted[index]]


def error_over_tolerance(table: CurrentTable) -> FloatArray:
    """The estimated error between each two rows, over its tolerance; zero outside the range."""
    nodes = table.abscissa(table.amplitudes_sqrt_w)
    ratios = [
        midpoint_errors(nodes, table.log_sensitivities()) / _STEADY_TOLERANCE,
        midpoint_errors(nodes, table.reflections()) / _REFLECTION_TOLERANCE,
    ]
    for branches in filter(None, (table.charging, table.discharging)):
        errors = midpoint_errors(nodes, table.log_conductances(branches, _SHARES))
        weights = [error_weight(b.steady_v, _SHARES * abs(b.end_v - b.steady_v)) for b in branches]
        ratios.append((errors * weights[1:]).max(axis=1) / _CONDUCTANCE_TOLERANCE)
    return np.max(ratios, axis=0) * (table.amplitudes_sqrt_w[:-1] < table.max_amplitude_sqrt_w)


class RowTask(Record):
    """The charging branch at grid index `rung`; given that and `top_v`, the discharging one."""

    rung: int
    charging: Branch | None = None
    top_v: float = 0.0


class Row(NamedTuple):
    rung: int
    branch: Branch


class RowPlan:
    def __init__(self, rectenna: Rectenna, max_input_dbm: float) -> None:
        self._rectenna, self._max_input_dbm = rectenna, max_input_dbm

    def coarse_indices(self) -> list[int]:
        return coarse_indices(self._rectenna, self._max_input_dbm)

    base_rungs = coarse_indices  # The name in release 0.2.0.

    def missing(self, rows: Sequence[Row]) -> list[RowTask]:
        """Charging branches come first: they fix the voltage from which the others start."""
        charging = _branches(rows, end_v=0.0)
        if not charging:
            return [RowTask(rung=index) for index in self.coarse_indices()]
        table = self.table(rows)
        room = max(0, MAX_ROWS - len(charging))
        if finer := refinement_indices(list(charging), table)[:room]:
            return [RowTask(rung=index) for index in finer]
        top_v = _top_v(rows, table)
        done = _branches(rows, top_v)
        return [
            RowTask(rung=index, charging=branch, top_v=top_v)
            for index, branch in charging.items()
            if index not in done
        ]

    def table(self, rows: Sequence[Row]) -> CurrentTable:
        """It has no discharging branches until all of them are there."""
        table = CurrentTable(
            charging=list(_branches(rows, end_v=0.0).values()),
            discharging=[],
            load_ohm=self._rectenna.load_ohm,
            stored_f=sum(farads for _, farads in stored_capacitance_f(self._rectenna)),
            max_amplitude_sqrt_w=dbm_to_amplitude(self._max_input_dbm),
        )
        discharging = list(_branches(rows, _top_v(rows, table)).values())
        if len(discharging) < len(table.charging):
            return table
        return table.model_copy(update={"discharging": discharging})

    def simulate(self, task: RowTask) -> Branch:
        """In ngspice."""
        if task.charging is not None:
            return discharging_branch(self._rectenna, task.charging, task.top_v)
        return charging_branch(self._rectenna, grid_amplitude_sqrt_w(task.rung))

    def balanced_table(self) -> CurrentTable:
        """The whole table by harmonic balance, which is too quick to be worth splitting."""
        meters = BalanceMeters(self._rectenna)
        rows: list[Row] = []
        while tasks := self.missing(rows):
            for task in tasks:
                meter = meters.at(grid_amplitude_sqrt_w(task.rung))
                if task.charging is None:
                    branch = balanced_charging_branch(meter)
                else:
                    branch = balanced_discharging_branch(meter, task.charging, task.top_v)
                rows.append(Row(task.rung, branch))
        table = self.table(rows)
        onset_dbm = balanced_breakdown_dbm(self._rectenna, table.min_input_dbm, self._max_input_dbm)
        return table.model_copy(update={"breakdown_dbm": onset_dbm})


def _branches(rows: Sequence[Row], end_v: float) -> dict[int, Branch]:
    return dict(sorted({index: branch for index, branch in rows if branch.end_v == end_v}.items()))


def _top_v(rows: Sequence[Row], table: CurrentTable) -> float:
    """The table's highest voltage. It never falls, so that finished branches stay valid."""
    return max(top_voltage_v(table), *(row.branch.end_v for row in rows))
