"""From an answer on the states to one whose signal delivers the power that it reports."""

import math
from dataclasses import replace

from swipt_core.regions.model.scenario import Realization
from swipt_core.regions.results import PointDetail
from swipt_core.regions.schedules.delivery import (
    state_known_schedule,
    steady_signal,
    timed_schedule,
)
from swipt_core.regions.schedules.fitting import frame_symbols
from swipt_core.regions.solvers.point_solver import PointSolution

# A schedule that falls further short of its design is `inaccurate`.
MOST_SHORTFALL = 0.01


def delivered(
    realization: Realization, answer: PointSolution, required_nat: float, max_frame_s: float | None
) -> PointSolution:
    """Under the paper's bins, only modes that take turns are evaluated again."""
    design = answer.signal
    if realization.harvester is None or not (realization.is_interpolated or design.modes):
        return answer
    most = frame_limit_symbols(max_frame_s, realization.harvester.symbol_duration_s)
    if design.modes:
        signal = steady_signal(realization, answer.without_switching or design)
        timed = timed_schedule(realization, design, required_nat, most)
        signal = timed if timed and timed.power_w > signal.power_w else signal
    elif design.policy.ndim == 2:
        signal = state_known_schedule(realization, design, required_nat)
    else:
        return replace(answer, signal=steady_signal(realization, design))
    promised_w = answer.bound_w or design.power_w
    memory_symbols = realization.grid_for(design).memory_symbols
    if not design.modes or frame_symbols(design.modes, memory_symbols) <= most:
        return replace(answer, signal=signal, shortfall_w=promised_w - signal.power_w)
    notes = [answer.message] if answer.message else []
    if signal.power_w < (1 - MOST_SHORTFALL) * promised_w:
        notes.append(f"A frame longer than max_frame_s could harvest up to {promised_w:.4g} W.")
    return replace(answer, signal=signal, message=" ".join(notes) or None)


def with_shortfall(point: PointDetail, shortfall_w: float) -> PointDetail:
    """The point, as `inaccurate` if it delivers much less than its design promised."""
    promised_w = (point.power_w or 0.0) + shortfall_w
    if shortfall_w <= MOST_SHORTFALL * promised_w:
        return point
    share = shortfall_w / promised_w
    message = (
        f"The signal delivers the power shown, but that is {share:.2%} below the optimum on the "
        "voltage states. Raise states, or set it to 'auto'."
    )
    gap = max(point.optimality_gap or 0.0, share)
    return point.model_copy(
        update={"status": "inaccurate", "optimality_gap": gap, "message": message}
    )


def frame_limit_symbols(max_frame_s: float | None, symbol_duration_s: float) -> float:
    """Whole symbols, where one that is missed only by rounding counts."""
    return math.floor(max_frame_s / symbol_duration_s + 1e-9) if max_frame_s else math.inf
