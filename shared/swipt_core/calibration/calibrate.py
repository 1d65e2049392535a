"""A calibration as rounds of tasks: many starts on few rows, then the best ones on all rows."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from swipt_core.calibration import search
from swipt_core.calibration.conclusion import Calibration, conclude
from swipt_core.calibration.fitting import cost, robust_noise
from swipt_core.calibration.problem import Problem
from swipt_core.schema import FloatArray, Record
from swipt_core.staged import Round, StagedWork

Step = Literal["screen", "approach", "settle"]
"""Sampling the starts, the coarse fits, and the fine fits."""

_HARMONICS: dict[Step, int] = {"screen": 3, "approach": 4, "settle": 6}
_FINAL_HARMONICS = 6
_FEWEST_STARTS, _MOST_STARTS, _FINE_STARTS = 4, 10, 3
_SAME_MINIMUM_SIGMAS = 0.2
_COARSE_MARGIN, _FINE_MARGIN = 25.0, 6.6
"""The χ² by which a minimum may be worse than the best and be kept. 6.6 is the 99 % quantile."""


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
        self._tuning = [at for at, parameter in enumerate(problem.free) if parameter.tunes]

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
            points = search.screen(fit, starts, self.problem.seed)
            return CalibrationPart(step=task.step, points=[point.tolist() for point in points])
        point = np.array(task.point)
        if task.step == "settle":
            fit.correct_harmonics(point)
        point = (search.fine_fit if task.step == "settle" else search.coarse_fit)(fit, point)
        residuals = fit.residuals(point).tolist()
        return CalibrationPart(step=task.step, points=[point.tolist()], misses=residuals)

    def assemble(self, parts: Sequence[CalibrationPart]) -> Calibration:
        point, *others = self._best(parts, "settle", _FINE_MARGIN)
        fit = self.problem.fit(_FINAL_HARMONICS)
        fit.correct_harmonics(point)
        return conclude(self.problem, fit, search.rescaled_fit(fit, point, most_steps=12), others)

    def _best(self, done: Sequence[CalibrationPart], step: Step, margin: float) -> list[FloatArray]:
        """A round's distinct minima that cost at most `margin` more than its best, best first."""
        free = self.problem.free
        found = [(np.array(r.points[0]), np.array(r.misses)) for r in done if r.step == step]
        noise = min(robust_noise(residuals, len(free) / 2) for _, residuals in found)
        if step == "approach":
            noise = max(noise, search.COARSE_NOISE)
        costs = np.array([cost(free, point, residuals, noise) for point, residuals in found])
        close = [found[at][0] for at in np.argsort(costs) if costs[at] <= costs.min() + margin]
        return search.distinct(close, self._tuning, _SAME_MINIMUM_SIGMAS)
