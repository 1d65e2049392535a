"""`states: "auto"`: double the states until the Monte Carlo check agrees, or stops improving."""

from collections.abc import Sequence

from swipt_core.regions.results import RegionPoint, Replay
from swipt_core.regions.settings import MAX_STATE_ACTIONS, RegionSettings
from swipt_core.regions.solvers.delivered import MAX_SHORTFALL

_STATE_COUNTS = (50, 100, 200, 400)
# Four times the states should leave much less than this fraction of a quantisation error.
_STALL_RATIO = 0.75


def first_states(settings: RegionSettings) -> int:
    return _STATE_COUNTS[0] if settings.states == "auto" else settings.states


def next_states(
    settings: RegionSettings, tries: Sequence[Sequence[Replay]], is_short: bool = False
) -> int | None:
    """The states to try after the replays of each try so far; None to stop.

    `is_short` says that a schedule of the last try is well below its bound.
    """
    refinable = [each for each in tries[-1] if not each.agrees and each.cause != "surrogate"]
    if settings.states != "auto" or not (refinable or is_short) or len(tries) == len(_STATE_COUNTS):
        return None
    errors = [max((each.error for each in replays), default=0.0) for replays in tries]
    if refinable and len(errors) >= 3 and errors[-1] > _STALL_RATIO * errors[-3]:
        return None
    states = _STATE_COUNTS[len(tries)]
    return states if states * settings.amplitude_count <= MAX_STATE_ACTIONS else None


def falls_short(points: Sequence[RegionPoint]) -> bool:
    return any(
        point.power_w < (1 - MAX_SHORTFALL) * point.bound_w
        for point in points
        if point.states and point.power_w is not None and point.bound_w is not None
    )
