"""Rough CPU times, to cut a region into tasks of a useful size and to refuse overlong ones."""

from swipt_core.errors import InputError
from swipt_core.link.budget import mean_gains, transmit_amplitudes_sqrt_w
from swipt_core.link.description import Link
from swipt_core.regions.checks.auto_states import first_states
from swipt_core.regions.model.scenario import Scenario, link_channel
from swipt_core.regions.results import SolverName
from swipt_core.regions.scheme import all_schemes, schemes_named
from swipt_core.regions.settings import MAX_STATE_ACTIONS, RegionSettings, SchemeName
from swipt_core.regions.solvers.conic_size import fits_cvxpy
from swipt_core.regions.solvers.delivered import frame_limit_symbols
from swipt_core.regions.solvers.selection import solver_order

TASK_S = 2.0
LONGEST_DRAW_S = 600.0

_ALTERNATING_S = 5.0
_SHARES_TRIED = 10


def trials_per_point(link: Link) -> int:
    """About how many times a point is solved in the search for the harvester's share."""
    return _SHARES_TRIED if link.is_shared else 1


def draw_s(settings: RegionSettings, has_memory: bool, states: int) -> float:
    """The CPU time for all points of one fading draw."""
    points = settings.points or len(settings.rates_bit or ())
    return points * sum(point_s(settings, has_memory, each, states) for each in settings.schemes)


def point_s(
    settings: RegionSettings,
    has_memory: bool,
    scheme: SchemeName,
    states: int,
    solver: SolverName | None = None,
) -> float:
    record = all_schemes()[scheme]
    if record.uses_states and not has_memory:
        record = all_schemes()["memoryless"]
    base_s = record.point_s[solver or solver_order(settings)[0]]
    if record.obeys_method and settings.method == "alternating":
        base_s = _ALTERNATING_S
    if record.uses_states:
        base_s *= max(states / 50, 0.5)
    return base_s * max(settings.amplitude_count / 64, 0.5) ** 1.5


def check_effort(link: Link, carrier_hz: float, settings: RegionSettings, has_memory: bool) -> None:
    """Refuses a region that is too costly, before its harvester exists."""
    gain, states = mean_gains(link, carrier_hz).receiver, first_states(settings)
    each_draw_s = trials_per_point(link) * draw_s(settings, has_memory, states)
    if settings.fading and each_draw_s > LONGEST_DRAW_S:
        raise InputError(
            "each channel draw would take over ten minutes: under fading, ask for fewer "
            "points, states or amplitudes, or use solver 'auto' and method 'gradient'",
            ("fading",),
        )
    with_state = [scheme.name for scheme in schemes_named(settings.schemes) if scheme.knows_state]
    is_unscheduled = has_memory and with_state and settings.discretization == "bins"
    if is_unscheduled and link.sharing == "time_switching":
        raise InputError(
            f"a time switch is a schedule, and {with_state[0]} has none under discretization "
            f"'bins': use 'interpolated', or leave {with_state[0]} out of schemes",
            ("discretization",),
        )
    if has_memory and settings.solver == "cvxpy" and with_state:
        sent_sqrt_w = transmit_amplitudes_sqrt_w(link, settings.amplitude_count)
        if not fits_cvxpy(link_channel(link, sent_sqrt_w, gain), states):
            raise InputError(
                f"{with_state[0]} with this many states and amplitudes needs too much memory in "
                "cvxpy on this link: set solver to 'auto' or 'compiled', or lower states or "
                "amplitudes",
                ("solver",),
            )


def is_affordable(scenario: Scenario, amplitudes: int) -> bool:
    settings = scenario.settings.model_copy(update={"amplitudes": amplitudes})
    try:
        check_effort(scenario.link, scenario.carrier_hz, settings, scenario.has_memory)
    except InputError:
        return False
    return first_states(settings) * amplitudes <= MAX_STATE_ACTIONS


def check_frame(settings: RegionSettings, symbol_duration_s: float | None) -> None:
    if frame_limit_symbols(settings.max_frame_s, symbol_duration_s) < 1:
        raise InputError(
            f"a frame of {settings.max_frame_s:g} s does not hold one symbol of "
            f"{symbol_duration_s:g} s: raise max_frame_s, or leave it out",
            ("max_frame_s",),
        )
