"""A calibration's validated inputs. k-means picks the rows to fit, and the others are held out."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from swipt_core.calibration.board import Board
from swipt_core.calibration.fitting import LeastSquaresProblem
from swipt_core.calibration.measurement import Measurement, Rows, conditions
from swipt_core.calibration.parameters import choose
from swipt_core.circuits.balance.solver import unsupported_reason
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import wire_rectenna
from swipt_core.circuits.wiring.elements import DiodePart
from swipt_core.errors import InputError
from swipt_core.schema import FloatArray

MOST_COMPARED_ROWS = 2000
SPARE_ROWS = 4
"""Rows to fit beyond one for each parameter, so that the residuals can show the noise."""

_HELD_OUT_EVERY = 5
_CANDIDATES_PER_ROW = 20
_CLUSTER_ROUNDS = 8


@dataclass(frozen=True)
class RowSplit:
    fitted: Rows
    held_out: Rows
    held_out_carriers_hz: FloatArray
    """No row at these is fitted."""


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


def split_rows(measured: Measurement, fit_rows: int, least_rows: int, seed: int) -> RowSplit:
    """Every third carrier is held back, and a fifth of all rows at least.

    Fewer carriers are held back where the others have under `least_rows`.
    """
    random = np.random.default_rng(seed)
    carriers_hz = np.unique(measured.carrier_hz)
    held_hz = carriers_hz[1:-1:3]
    while len(held_hz) and np.sum(~np.isin(measured.carrier_hz, held_hz)) < least_rows:
        held_hz = held_hz[:-1]
    eligible = np.flatnonzero(~np.isin(measured.carrier_hz, held_hz))
    count = min(fit_rows, _most_fit_rows(len(measured)), len(eligible))
    fitted = eligible[spread_rows(measured[eligible], count, random)]
    others = random.permutation(np.setdiff1d(np.arange(len(measured)), fitted))
    return RowSplit(fitted, np.sort(others[: MOST_COMPARED_ROWS - count]), held_hz)


def check_rows(free: Sequence[str], rows: int, fit_rows: int) -> None:
    """Refuses too few rows for these parameters."""
    needed, fitted = len(free) + SPARE_ROWS, min(fit_rows, _most_fit_rows(rows))
    if fitted >= needed:
        return
    fewer = ""
    if fitted > SPARE_ROWS:
        fewer = f', or free fewer, as in "free": {json.dumps(free[: fitted - SPARE_ROWS])}'
    start = f"{len(free)} free parameters need {needed} rows to fit"
    if _most_fit_rows(rows) >= needed:
        raise InputError(f"{start}. Raise fit_rows to {needed} or more{fewer}.", ("fit_rows",))
    raise InputError(
        f"{start}, and {-(-needed * _HELD_OUT_EVERY // (_HELD_OUT_EVERY - 1))} with those held "
        f"back, but the measurement has {rows}. Measure more rows{fewer}.",
        ("measurement_id",),
    )


def _most_fit_rows(rows: int) -> int:
    return rows * (_HELD_OUT_EVERY - 1) // _HELD_OUT_EVERY


def spread_rows(measured: Measurement, count: int, chance: np.random.Generator) -> Rows:
    """The row nearest to each of `count` k-means centres. `chance` is the random generator.

    The outputs do not affect the choice.
    """
    if count >= len(measured):
        return np.arange(len(measured))
    pool = chance.permutation(len(measured))[: _CANDIDATES_PER_ROW * count]
    points = conditions(measured)[pool]
    centres = points[:count].copy()
    for _ in range(_CLUSTER_ROUNDS):
        nearest = KDTree(centres).query(points)[1]
        sizes = np.bincount(nearest, minlength=count)
        sums = np.column_stack([np.bincount(nearest, axis, count) for axis in points.T])
        centres[sizes > 0] = sums[sizes > 0] / sizes[sizes > 0, None]
    is_unused = np.ones(len(pool), dtype=bool)
    for centre in centres:
        distances = np.where(is_unused, ((points - centre) ** 2).sum(axis=1), np.inf)
        is_unused[distances.argmin()] = False
    return np.sort(pool[~is_unused])
