"""A calibration's validated inputs: the circuit, its free parameters and the rows."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from swipt_core.calibration.board import Board
from swipt_core.calibration.fitting import LeastSquaresProblem
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.parameters import choose
from swipt_core.calibration.rows import SPARE_ROWS, RowSplit, check_rows, split_rows, spread_rows
from swipt_core.circuits.balance.solver import unsupported_reason
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import wire_rectenna
from swipt_core.circuits.wiring.elements import DiodePart
from swipt_core.errors import InputError


class Problem:
    def __init__(
        self,
        circuit: Circuit,
        diode: DiodePart | None,
        measured: Measurement,
        fit_rows: int = 200,
        free: Sequence[str] | None = None,
        seed: int = 0,
    ) -> None:
        if reason := unsupported_reason(wire_rectenna(circuit, diode)):
            raise InputError(f"This circuit cannot be calibrated. {reason}", ("circuit_id",))
        self.board, self.seed, self._fit_rows = Board(circuit, diode), seed, fit_rows
        self.free = choose(self.board.parameters(), free)
        self.measured = measured.with_carrier(circuit.carrier_hz)
        check_rows([parameter.name for parameter in self.free], len(measured), fit_rows)

    @cached_property
    def split(self) -> RowSplit:
        return split_rows(self.measured, self._fit_rows, len(self.free) + SPARE_ROWS, self.seed)

    def fit(self, harmonics: int, most_rows: int | None = None) -> LeastSquaresProblem:
        """The least-squares problem on the fitted rows, or on an even selection of them."""
        rows = self.measured[self.split.fitted]
        if most_rows is not None:
            rows = rows[spread_rows(rows, most_rows, np.random.default_rng(self.seed))]
        return LeastSquaresProblem(self.board, self.free, rows, harmonics)
