"""A sweep's points as arrays."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from swipt_client.handle import Handle
from swipt_core.sweeps.table import AXES, STATUSES, SweepTable
from swipt_jobs.kinds.sweep import TABLE, SweepJob


class Sweep(Handle[SweepJob], kind="sweep"):
    @property
    def check_error(self) -> float | None:
        return self.result.check_error

    @cached_property
    def table(self) -> SweepTable:
        """Every point, however many there are."""
        return SweepTable.from_bytes(self._fetch(TABLE))

    def __getitem__(self, name: str) -> NDArray[Any]:
        """An axis, or a result as [carriers, loads, temperatures, inputs] without axes of length 1.

        A missing value is NaN.
        """
        table = self.table
        if name in table.axes:
            return table.axes[name]
        if name not in table.columns:
            raise KeyError(f"this sweep has {', '.join([*AXES, *table.columns])}, not {name}")
        values = np.atleast_1d(table.columns[name].squeeze())
        return np.array(STATUSES)[values] if name == "status" else values
