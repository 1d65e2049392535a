"""Which points of a design ngspice checks, and whether it confirms them."""

from collections.abc import Sequence

import numpy as np

from swipt_core.circuits.balance.check import hardest_indices, is_confirmed, worst_error
from swipt_core.circuits.matching.tasks import MatchingPart, MatchingTask, Stage
from swipt_core.circuits.matching.trials import Trial


def check_tasks(winner: Trial, curves: Sequence[Trial]) -> list[MatchingTask]:
    """Up to two of the points that the winner aims at, and one of the curves against the input."""
    return _tasks("checking", [winner], criteria=2) + _tasks("checking_curves", curves, criteria=1)


def _tasks(stage: Stage, trials: Sequence[Trial], criteria: int) -> list[MatchingTask]:
    readings = [(trial.candidate, reading) for trial in trials for reading in trial.readings]
    solved = [(candidate, r.point, r.harmonics) for candidate, r in readings if r.branch is None]
    if not solved:
        return []
    dbm, counts, efficiency = np.transpose([(p.input_dbm, n, p.efficiency) for _, p, n in solved])
    hardest = [solved[i] for i in hardest_indices(dbm, counts, efficiency, criteria=criteria)]
    return [MatchingTask(stage=stage, candidate=each, point=point) for each, point, _ in hardest]


def design_rejection(parts: Sequence[MatchingPart]) -> str:
    """Why ngspice does not confirm the design; empty if it does."""
    if is_confirmed(error := _error(parts, "checking")):
        return ""
    found = "no such steady state" if error is None else f"a state that is {100 * error:.1f} % off"
    return f"For the network from harmonic balance, ngspice finds {found}."


def curves_confirmed(parts: Sequence[MatchingPart]) -> bool:
    return is_confirmed(_error(parts, "checking_curves"))


def reported_error(parts: Sequence[MatchingPart]) -> float | None:
    """Curves that were not confirmed do not count, since ngspice's own have replaced them."""
    curves_error = _error(parts, "checking_curves") if curves_confirmed(parts) else 0.0
    return worst_error([_error(parts, "checking"), curves_error])


def _error(parts: Sequence[MatchingPart], stage: Stage) -> float | None:
    return worst_error(result.check_error for result in parts if result.stage == stage)
