"""Characterises a rectenna over the inputs that a target needs, and without its load resistor.

The circuit's own table will not do for a storage capacitor or a converter. It ends near the loaded
steady voltage, and is accurate relative to the load's current, which can dwarf theirs.
"""

import math
from collections.abc import Callable, Generator, Sequence
from dataclasses import replace

import numpy as np

from swipt_core.circuits.characterization import (
    Characterization,
    CharacterizationPart,
    CharacterizationTask,
    Characterize,
)
from swipt_core.circuits.description import MAX_INPUT_DBM, MIN_INPUT_DBM
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.results import Engine
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.errors import SwiptError
from swipt_core.schema import Record
from swipt_core.staged import Round, StagedWork
from swipt_core.units import dbm_to_w
from swipt_core.waveforms.charging import Storage, storage_response
from swipt_core.waveforms.responses import HOLDING_F
from swipt_core.waveforms.synthesis import plain_carrier

OPEN_OHM = 1e9
_WIDENING_DB = 10
_MIN_WIDENED_DBM = -10
_PAPR_MARGIN_DB = 3.0
"""A signal with peaks may need more mean power than a carrier does."""
_SATURATED_DB = 12.0
"""This far into breakdown, more input hardly raises the voltage."""


class OpenTask(Record):
    task: CharacterizationTask
    may_fail: bool
    """Beyond the requested inputs, a failed simulation only ends the widening of the range."""


class OpenPart(Record):
    part: CharacterizationPart | None = None
    failure: str = ""


_Search = Generator[Round[OpenTask], Sequence[OpenPart], Characterization | None]
"""Yields rounds and is sent their results. Returns None if a task failed that may fail."""


class CharacterizeUntil(StagedWork[OpenTask, OpenPart, Characterization]):
    """Simulates up to `peak_dbm`, then widens the range until the table `is_enough`.

    ngspice's check costs more than a table by harmonic balance, so only the last table gets it.
    """

    task_type = OpenTask
    part_type = OpenPart

    def __init__(
        self,
        rectenna: Rectenna,
        peak_dbm: float,
        is_enough: Callable[[CurrentTable], bool],
        engine: Engine = "balance",
    ) -> None:
        self._rectenna, self._is_enough, self._engine = rectenna, is_enough, engine
        self._first_dbm = min(max(math.ceil(peak_dbm - 1e-9), MIN_INPUT_DBM), MAX_INPUT_DBM)
        self._rows = Characterize(self._rectenna, self._first_dbm)

    def next_round(self, parts: Sequence[OpenPart]) -> Round[OpenTask] | None:
        state = self._resume(parts)
        return state if isinstance(state, Round) else None

    def run(self, task: OpenTask) -> OpenPart:
        try:
            return OpenPart(part=self._rows.run(task.task))
        except SwiptError as error:
            if not task.may_fail:
                raise
            return OpenPart(failure=str(error))

    def assemble(self, parts: Sequence[OpenPart]) -> Characterization:
        state = self._resume(parts)
        assert not isinstance(state, Round)
        return state

    def cache_key(self, task: OpenTask) -> str:
        """Every storage capacitor, leakage and target shares the rows."""
        return f"open {self._rows.cache_key(task.task)}"

    def _resume(self, parts: Sequence[OpenPart]) -> Round[OpenTask] | Characterization:
        """Replays the search with the task results. Returns the next round, or the result."""
        search, read = self._search(float(self._first_dbm), 0.0), 0
        current = next(search)
        try:
            while read < len(parts):
                first, read, fraction = read, read + len(current.tasks), current.fraction_after
                current = search.send(parts[first:read])
                current = replace(current, fraction_after=max(current.fraction_after, fraction))
        except StopIteration as end:
            assert isinstance(end.value, Characterization)
            return end.value
        return current

    def _search(self, range_dbm: float, start_fraction: float) -> _Search:
        """Characterises up to this input, or up to a stronger one if the target needs that."""
        work = Characterize(self._rectenna, range_dbm, self._engine, self._first_dbm)
        wider_dbm = min(max(range_dbm + _WIDENING_DB, _MIN_WIDENED_DBM), MAX_INPUT_DBM)
        may_fail, may_widen, fraction = range_dbm > self._first_dbm, True, start_fraction
        parts: list[CharacterizationPart] = []
        while (current := work.next_round(parts)) is not None:
            unchecked = parts[0].table if len(parts) == 1 else None
            if unchecked is not None and self._needs_widening(unchecked):
                if wider := (yield from self._search(wider_dbm, fraction)):
                    return wider
                may_widen = False
            fraction = start_fraction + (1 - start_fraction) * 0.7 * current.fraction_after
            tasks = [OpenTask(task=task, may_fail=may_fail) for task in current.tasks]
            for result in (yield Round(current.stage, tasks, fraction)):
                if result.part is None:
                    if may_fail:
                        return None
                    raise SwiptError(result.failure)
                parts.append(result.part)
        done = work.assemble(parts)
        if may_widen and self._needs_widening(done.table):
            return (yield from self._search(wider_dbm, fraction)) or done
        return done

    def _needs_widening(self, table: CurrentTable) -> bool:
        return table.max_input_dbm <= MAX_INPUT_DBM - 1e-6 and not self._is_enough(table)


class CharacterizeOpen(CharacterizeUntil):
    """Without the load resistor, and until the storage's target is within reach."""

    def __init__(
        self,
        rectenna: Rectenna,
        storage: Storage,
        peak_dbm: float,
        papr_db: float,
        engine: Engine = "balance",
    ) -> None:
        def is_enough(table: CurrentTable) -> bool:
            if is_saturated(table):
                return True
            response = storage_response(table, storage)
            carrier_w = dbm_to_w(table.max_input_dbm - headroom_db(papr_db))
            net_a = response.mean_net_a(plain_carrier().envelope(), carrier_w)
            return bool(np.interp(storage.target_v, response.volts, net_a) > 0)

        super().__init__(without_load(rectenna, storage.storage_f), peak_dbm, is_enough, engine)


def without_load(rectenna: Rectenna, storage_f: float = HOLDING_F) -> Rectenna:
    return rectenna.model_copy(update={"load_ohm": OPEN_OHM, "load_f": storage_f})


def is_saturated(table: CurrentTable) -> bool:
    onset_dbm = table.breakdown_dbm
    return onset_dbm is not None and table.max_input_dbm > onset_dbm + _SATURATED_DB


def headroom_db(papr_db: float) -> float:
    """How far a table must reach above the plain carrier that would do, to serve a signal."""
    return papr_db + min(papr_db, _PAPR_MARGIN_DB)
