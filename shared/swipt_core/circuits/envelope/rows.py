"""Plans the rows that a current table still lacks, and assembles the table from its rows."""

from collections.abc import Sequence
from typing import NamedTuple

from swipt_core.circuits.envelope import power_grid
from swipt_core.circuits.envelope.branch_search import (
    balanced_charging_branch,
    balanced_discharging_branch,
    charging_branch,
    discharging_branch,
)
from swipt_core.circuits.envelope.branches import Branch
from swipt_core.circuits.envelope.breakdown import balanced_breakdown_dbm
from swipt_core.circuits.envelope.meters import BalanceMeters
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.small_signal import stored_capacitance_f
from swipt_core.schema import Record
from swipt_core.units import dbm_to_amplitude

MAX_ROWS = 80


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
        return power_grid.coarse_indices(self._rectenna, self._max_input_dbm)

    base_rungs = coarse_indices  # The name in release 0.2.0.

    def missing(self, rows: Sequence[Row]) -> list[RowTask]:
        """Charging branches come first: they fix the voltage from which the others start."""
        charging = _branches(rows, end_v=0.0)
        if not charging:
            return [RowTask(rung=index) for index in self.coarse_indices()]
        table = self.table(rows)
        room = max(0, MAX_ROWS - len(charging))
        if finer := power_grid.refinement_indices(list(charging), table)[:room]:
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
        return charging_branch(self._rectenna, power_grid.grid_amplitude_sqrt_w(task.rung))

    def balanced_table(self) -> CurrentTable:
        """The whole table by harmonic balance, which is too quick to be worth splitting."""
        meters = BalanceMeters(self._rectenna)
        rows: list[Row] = []
        while tasks := self.missing(rows):
            for task in tasks:
                meter = meters.at(power_grid.grid_amplitude_sqrt_w(task.rung))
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
    return max(power_grid.top_voltage_v(table), *(row.branch.end_v for row in rows))
