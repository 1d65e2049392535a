"""Which points of a design ngspice checks, and what it found."""

from collections.abc import Sequence

from swipt_core.circuits.balance import CHECK_LIMIT
from swipt_core.circuits.matching.tasks import MatchingPart, MatchingTask, Stage
from swipt_core.circuits.matching.trials import OperatingPoint, Trial


def check_tasks(winner: Trial, curves: Sequence[Trial]) -> list[MatchingTask]:
    """The winner's most efficient aim and its hardest, then the hardest point of the curves."""
    best = max(winner.readings, key=lambda reading: reading.point.efficiency)
    aims = dict.fromkeys([best.point, max(winner.readings, key=_hardness).point])
    tasks = [MatchingTask(stage="checking", candidate=winner.candidate, point=aim) for aim in aims]
    solved = [(r, curve.candidate) for curve in curves for r in curve.readings if r.branch is None]
    if not solved:
        return tasks
    hardest, candidate = max(solved, key=lambda entry: _hardness(entry[0]))
    return [*tasks, MatchingTask(stage="checking_curves", candidate=candidate, point=hardest.point)]


def design_objection(parts: Sequence[MatchingPart]) -> str:
    """Empty where ngspice confirms the design."""
    error = _error(parts, "checking")
    if error <= CHECK_LIMIT:
        return ""
    found = "no such steady state" if error == 1 else f"a voltage that is {100 * error:.1f} % off"
    return f"For the network from harmonic balance, ngspice finds {found}."


def curves_hold(parts: Sequence[MatchingPart]) -> bool:
    return _error(parts, "checking_curves") <= CHECK_LIMIT


def standing_error(parts: Sequence[MatchingPart]) -> float:
    """Curves that failed their check have been replaced by ngspice's."""
    curves = _error(parts, "checking_curves") if curves_hold(parts) else 0.0
    return max(_error(parts, "checking"), curves)


def _error(parts: Sequence[MatchingPart], stage: Stage) -> float:
    return max((part.check_error for part in parts if part.stage == stage), default=0.0)


def _hardness(reading: OperatingPoint) -> tuple[int, float]:
    return reading.harmonics, reading.point.input_dbm
