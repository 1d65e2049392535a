"""Turn an optimum on the coarse states into a signal that delivers the power that it reports.

The optimum is split into modes, given a frame, and evaluated on the fine voltage grid.
"""

import math
from dataclasses import replace

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.regions.model.policy import Signal
from swipt_core.regions.model.scenario import Realization
from swipt_core.regions.results import PointDetail
from swipt_core.regions.schedules.fitting import fit_frame, frame_symbols
from swipt_core.regions.schedules.frames import stationary_signal
from swipt_core.regions.schedules.splitting import split_into_modes
from swipt_core.regions.solvers.contract import PointSolution

# A schedule that falls further short of its design is `inaccurate`.
MAX_SHORTFALL = 0.01
# A slowly mixing mode is sensitive to small errors in the model. Candidates are compared as if
# they lost this fraction of their power for each load time constant in their relaxation time.
_RELAXATION_PENALTY = 3e-4
_MAX_RELAXATION_TIME_CONSTANTS = 50
# The fraction of the optimum at which one, two and three modes are accepted.
_ACCEPTED_FRACTIONS = (0.998, 0.992, 0.0)


def delivered(
    realization: Realization, answer: PointSolution, required_nat: float, max_frame_s: float | None
) -> PointSolution:
    """The solution with its final signal. On bins, only time-shared modes are evaluated again."""
    design = answer.signal
    if realization.harvester is None or not (realization.is_interpolated or design.modes):
        return answer
    max_symbols = frame_limit_symbols(max_frame_s, realization.harvester.symbol_duration_s)
    if design.modes:
        signal = steady_signal(realization, answer.without_switching or design)
        timed = timed_schedule(realization, design, required_nat, max_symbols)
        signal = timed if timed and timed.power_w > signal.power_w else signal
    elif design.policy.ndim == 2:
        signal = state_known_schedule(realization, design, required_nat)
    else:
        return replace(answer, signal=steady_signal(realization, design))
    design_w = answer.bound_w or design.power_w
    memory_symbols = realization.grid_for(design).memory_symbols
    if not design.modes or frame_symbols(design.modes, memory_symbols) <= max_symbols:
        return replace(answer, signal=signal, shortfall_w=design_w - signal.power_w)
    return replace(answer, signal=signal).with_note(frame_limit_note(signal, design_w))


def steady_signal(realization: Realization, signal: Signal) -> Signal:
    """The signal's marginal distribution, sent without switching. It meets the same constraints."""
    return stationary_signal(realization.channel, realization.grid_for(signal), signal.marginal)


def timed_schedule(
    realization: Realization, signal: Signal, required_nat: float, most_symbols: float = math.inf
) -> Signal | None:
    """The signal's own modes, in a frame of at most `most_symbols`."""
    grid = realization.grid_for(signal)
    frame = frame_symbols(signal.modes, grid.memory_symbols, most_symbols)
    return fit_frame(realization.channel, grid, signal.modes, frame, required_nat)


def state_known_schedule(realization: Realization, optimum: Signal, required_nat: float) -> Signal:
    """The fewest modes that come close to the convex optimum, or else the best that were found."""
    channel, grid = realization.channel, realization.grid_for(optimum)
    best = steady_signal(realization, optimum)
    best_w = best.power_w
    for modes, relaxation_symbols in split_into_modes(channel, realization.mdp, optimum):
        relaxation = relaxation_symbols / grid.memory_symbols
        if relaxation > _MAX_RELAXATION_TIME_CONSTANTS:
            continue
        frame = frame_symbols(modes, grid.memory_symbols)
        signal = fit_frame(channel, grid, modes, frame, required_nat)
        if signal and (score_w := signal.power_w * (1 - _RELAXATION_PENALTY * relaxation)) > best_w:
            best, best_w = signal, score_w
        if best_w >= _ACCEPTED_FRACTIONS[len(modes) - 1] * optimum.power_w:
            break
    return best


def frame_limit_note(signal: Signal, design_w: float, idle_w: float = 0.0) -> str | None:
    """What to tell the user if a frame cut to `max_frame_s` delivers much less than its design."""
    if design_w - signal.power_w > MAX_SHORTFALL * power_scale_w(design_w, idle_w):
        return f"A frame longer than max_frame_s could harvest up to {design_w:.4g} W."
    return None


def with_shortfall(point: PointDetail, shortfall_w: float, idle_w: float = 0.0) -> PointDetail:
    """The point, marked `inaccurate` if it delivers much less than its design."""
    scale_w = power_scale_w((point.power_w or 0.0) + shortfall_w, idle_w)
    if shortfall_w <= MAX_SHORTFALL * scale_w:
        return point
    share = shortfall_w / scale_w
    message = (
        f"The signal delivers the power shown, but that is {share:.2%} below the optimum on the "
        "voltage states. Raise states, or set it to 'auto'."
    )
    gap = max(point.optimality_gap or 0.0, share)
    return point.model_copy(
        update={"status": "inaccurate", "optimality_gap": gap, "message": message}
    )


def frame_limit_symbols(max_frame_s: float | None, symbol_duration_s: float | None) -> float:
    """The whole symbols that fit in `max_frame_s`, allowing for rounding."""
    if not (max_frame_s and symbol_duration_s):
        return math.inf
    return math.floor(max_frame_s / symbol_duration_s + 1e-9)
