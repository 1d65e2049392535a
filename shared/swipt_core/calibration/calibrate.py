"""Multi-start search for the fit's minima, from a guess that may be far off tune: Sobol sampling
of the tuning values, least squares from many starts on few rows, then from the best on more rows.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from scipy.stats import qmc

from swipt_core.calibration.conclusion import Calibration, conclude
from swipt_core.calibration.fitting import (
    LeastSquaresProblem,
    cost,
    is_disabled_breakdown,
    robust_noise,
)
from swipt_core.calibration.parameters import BREAKDOWN, Parameter
from swipt_core.calibration.problem import Problem
from swipt_core.schema import FloatArray, Record
from swipt_core.staged import Round, StagedWork

Step = Literal["screen", "approach", "settle"]
"""Sampling the starts, the coarse fits, and the fine fits."""

_HARMONICS: dict[Step, int] = {"screen": 3, "approach": 4, "settle": 6}
_FEWEST_STARTS, _MOST_STARTS, _FINE_STARTS = 4, 10, 3
_SAME_MINIMUM_SIGMAS = 0.2
_COARSE_MARGIN, _FINE_MARGIN = 25.0, 6.6
"""The χ² by which a minimum may be worse than the best and be kept. 6.6 is the 99 % quantile."""
_SAMPLED_SIGMAS = 1.2
"""In prior σ: each tuning value is tried from 0.55 to 1.8 times its start."""
_SCREENING_NOISE, COARSE_NOISE = 0.1, 0.03
_BREAKDOWN_FACTORS = np.geomspace(0.7, 4, 9)
"""The values of BV to try, as multiples of the highest output voltage."""


class CalibrationTask(Record):
    step: Step
    point: list[float] = []


class CalibrationPart(Record):
    step: Step
    points: list[list[float]]
    misses: list[float] = []
    """The residuals, if there is one point."""


class Calibrate(StagedWork[CalibrationTask, CalibrationPart, Calibration]):
    """`Calibrate(Problem(circuit, None, measurement)).compute()` does it all in this process."""

    task_type, part_type = CalibrationTask, CalibrationPart

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._tuning = _tuning(problem.free)

    def next_round(self, parts: Sequence[CalibrationPart]) -> Round[CalibrationTask] | None:
        if not parts:
            return Round("Trying tunings", [CalibrationTask(step="screen")], 0.1)
        if parts[-1].step == "screen":
            tasks = [CalibrationTask(step="approach", point=point) for point in parts[-1].points]
            return Round("Fitting from several starts", tasks, 0.4)
        if parts[-1].step == "approach":
            best = self._best(parts, "approach", _COARSE_MARGIN)[:_FINE_STARTS]
            tasks = [CalibrationTask(step="settle", point=point.tolist()) for point in best]
            return Round("Refining the best fits", tasks, 0.6)
        return None

    def run(self, task: CalibrationTask) -> CalibrationPart:
        count = len(self.problem.free)
        rows = {"screen": 10 + len(self._tuning), "approach": 12 + count, "settle": 30 + 2 * count}
        fit = self.problem.fit(_HARMONICS[task.step], rows[task.step])
        if task.step == "screen":
            starts = min(max(2 * len(self._tuning) + 1, _FEWEST_STARTS), _MOST_STARTS)
            points = screen(fit, starts, self.problem.seed)
            return CalibrationPart(step=task.step, points=[point.tolist() for point in points])
        point = np.array(task.point)
        if task.step == "settle":
            fit.correct_harmonics(point)
        point = (fine_fit if task.step == "settle" else coarse_fit)(fit, point)
        residuals = fit.residuals(point).tolist()
        return CalibrationPart(step=task.step, points=[point.tolist()], misses=residuals)

    def assemble(self, parts: Sequence[CalibrationPart]) -> Calibration:
        point, *others = self._best(parts, "settle", _FINE_MARGIN)
        fit = self.problem.fit(_HARMONICS["settle"])
        fit.correct_harmonics(point)
        return conclude(self.problem, fit, rescaled_fit(fit, point, most_steps=12), others)

    def _best(self, done: Sequence[CalibrationPart], step: Step, margin: float) -> list[FloatArray]:
        """A round's distinct minima that cost at most `margin` more than its best, best first."""
        free = self.problem.free
        found = [(np.array(r.points[0]), np.array(r.misses)) for r in done if r.step == step]
        noise = min(robust_noise(residuals, len(free) / 2) for _, residuals in found)
        if step == "approach":
            noise = max(noise, COARSE_NOISE)
        costs = np.array([cost(free, point, residuals, noise) for point, residuals in found])
        close = [found[at][0] for at in np.argsort(costs) if costs[at] <= costs.min() + margin]
        return distinct(close, self._tuning, _SAME_MINIMUM_SIGMAS)


def screen(fit: LeastSquaresProblem, count: int, seed: int) -> list[FloatArray]:
    """The first guess, and the best of many other tunings that lie well apart."""
    guess, tuning = _without_breakdown(fit, np.zeros(len(fit.free))), _tuning(fit.free)
    if not tuning:
        return [guess]
    sampler = qmc.Sobol(len(tuning), seed=seed)
    offsets = _SAMPLED_SIGMAS * (2 * sampler.random_base2(min(4 + len(tuning), 8)) - 1)
    # A board that is tuned for another carrier has all its values off by one factor.
    diagonal = np.outer(np.linspace(-_SAMPLED_SIGMAS, _SAMPLED_SIGMAS, 12), np.ones(len(tuning)))
    points = np.tile(guess, (len(offsets) + len(diagonal), 1))
    points[:, tuning] = np.vstack([diagonal, offsets])
    costs = [fit.cost(point, _SCREENING_NOISE) for point in points]
    return distinct([guess, *points[np.argsort(costs)]], tuning, 0.35)[:count]


def coarse_fit(fit: LeastSquaresProblem, point: FloatArray) -> FloatArray:
    """Tunes the circuit first, since losses would otherwise make up for its being off tune."""
    point = fit.minimize(point, _tuning(fit.free), _SCREENING_NOISE, 12, tolerance=0.01)
    point = min([point, *_with_breakdown(fit, point)], key=lambda p: fit.cost(p, COARSE_NOISE))
    return fit.minimize(point, fit.active(point), COARSE_NOISE, 8, tolerance=0.02)


def fine_fit(fit: LeastSquaresProblem, point: FloatArray) -> FloatArray:
    """The better of the minima with breakdown and without it."""
    point = rescaled_fit(fit, point)
    noise, minima = robust_noise(fit.residuals(point), len(point) / 2), [point]
    others = [_without_breakdown(fit, point)]
    if len(fit.active(point)) < len(point):
        others = _with_breakdown(fit, point)
    if others and (other := min(others, key=lambda p: fit.cost(p, noise))) is not point:
        minima.append(fit.minimize(other, fit.active(other), noise, 12, tolerance=3e-3))
    best = min(minima, key=lambda minimum: fit.cost(minimum, noise))
    return point if best is point else rescaled_fit(fit, best)


def rescaled_fit(fit: LeastSquaresProblem, point: FloatArray, most_steps: int = 30) -> FloatArray:
    """Alternates between estimating the noise from the residuals and fitting at that noise."""
    noise = np.inf
    for _ in range(4):
        before, noise = noise, robust_noise(fit.residuals(point), len(point) / 2)
        if noise > 0.8 * before:
            break
        point = fit.minimize(point, fit.active(point), noise, most_steps, tolerance=3e-4)
    return point


def distinct(points: Sequence[FloatArray], among: Sequence[int], gap: float) -> list[FloatArray]:
    """Drops each point that lies within `gap` of an earlier one in all these parameters."""
    kept: list[FloatArray] = []
    for point in points:
        if all(np.abs(point - other)[list(among)].max(initial=0) > gap for other in kept):
            kept.append(point)
    return kept


def _tuning(free: Sequence[Parameter]) -> list[int]:
    return [index for index, parameter in enumerate(free) if parameter.tunes]


def _without_breakdown(fit: LeastSquaresProblem, point: FloatArray) -> FloatArray:
    is_breakdown = np.array([parameter.name == BREAKDOWN for parameter in fit.free])
    return np.where(is_breakdown, fit.highest, point) if is_breakdown.any() else point


def _with_breakdown(fit: LeastSquaresProblem, point: FloatArray) -> list[FloatArray]:
    """The cost is flat while no row breaks down, so the voltage has to be scanned."""
    points = []
    for index, parameter in enumerate(fit.free):
        if is_disabled_breakdown(parameter, point[index]):
            volts = fit.measured.output_v.max() * _BREAKDOWN_FACTORS
            offsets = np.clip([0, *map(parameter.offset, volts)], fit.lowest[index], None)
            points += [np.where(np.arange(len(point)) == index, x, point) for x in offsets]
    return points
