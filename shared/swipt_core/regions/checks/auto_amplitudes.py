"""Grid refinement of the amplitudes: halve their spacing and compare both ends of the region."""

from collections.abc import Callable
from functools import cache

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.auto_states import first_states
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.settings import MAX_AMPLITUDES
from swipt_core.regions.solvers.point_solver import PointSolver
from swipt_core.regions.solvers.selection import solvers_for

_COARSE_GRID_LOSS = 0.01

_Endpoints = tuple[float, float] | None


def enough_amplitudes(scenario: Scenario, is_affordable: Callable[[int], bool]) -> int:
    """The count for `amplitudes: "auto"`: the first whose refinement gains no more than 1 %."""
    count, endpoints = scenario.settings.amplitude_count, cache(lambda n: _endpoints(scenario, n))
    while (finer := 2 * count - 1) <= MAX_AMPLITUDES and is_affordable(finer):
        if not _gains(endpoints(count), endpoints(finer), scenario.idle_w):
            break
        count = finer
    return count


def finer_grid_gains(scenario: Scenario) -> list[str]:
    """What a grid twice as fine adds to either end of the region, without fading, in words."""
    count = scenario.settings.amplitude_count
    coarse, fine = _endpoints(scenario, count), _endpoints(scenario, 2 * count - 1)
    return _gains(coarse, fine, scenario.idle_w)


def _gains(coarse: _Endpoints, fine: _Endpoints, idle_w: float) -> list[str]:
    if coarse is None or fine is None:
        return []
    names = "capacity", "the most steady-state power"
    scales = fine[0], power_scale_w(fine[1], idle_w)
    return [
        f"{name} from {before:.4g} to {after:.4g} {unit}"
        for name, unit, before, after, scale in zip(
            names, ("bit", "W"), coarse, fine, scales, strict=True
        )
        if after - before > _COARSE_GRID_LOSS * scale
    ]


def _endpoints(scenario: Scenario, amplitudes: int) -> _Endpoints:
    """Capacity in bit and the most steady-state power in W; None unless both gaps are small."""
    realization = scenario.realization(states=2, amplitudes=amplitudes)
    solver = PointSolver(realization, solvers_for(scenario, first_states(scenario.settings)))
    strongest = solver.memoryless(realization.mdp.steady_reward_w, 0.0)
    if max(solver.capacity.gap, strongest.gap) > _COARSE_GRID_LOSS / 2:
        return None
    return solver.capacity.signal.rate_nat / NAT_PER_BIT, strongest.objective_w
