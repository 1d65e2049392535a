"""APSK for the most power at a required rate, by multi-start local search: it is not convex."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from swipt_core.constellations.layouts import (
    evenly_packed,
    neighbours,
    prune_rings,
    random_layouts,
    reallocate_points,
    rings_like,
)
from swipt_core.constellations.rate import FINE, ROUGH
from swipt_core.constellations.rings import Limits, Rings
from swipt_core.constellations.tuning import PowerObjective, tune
from swipt_core.schema import FloatArray

# Each pair is a `spacing` and an `evenness` for `rings_like`.
_QUANTIZATIONS = ((1.5, 0.3), (2.5, 0.6), (1.0, 1.0))
_MAX_RANDOM_STARTS, _MAX_RANDOM_POINTS = 12, 255
_FINALISTS = 2
_NEIGHBOURS = 7
_STEPS = 40  # Iterations of SLSQP.
_RATE_MARGIN = 1e-7
_MIN_RELATIVE_GAIN = 1e-5


@lru_cache(maxsize=32)
def max_rate_rings(order: int, limits: Limits) -> Rings:
    """The highest-rate rings that a search finds. It is brief because a request waits for it."""
    starts = list(evenly_packed(order, limits))
    ranked = sorted(starts, key=lambda rings: -rings.rate(ROUGH).nat)
    tuned = [tune(start, limits, None, _STEPS // 2) for start in ranked[: 1 + 1000 // order]]
    best = max(tuned, key=lambda rings: rings.rate(ROUGH).nat)
    if order <= 256:
        best = tune(reallocate_points(best), limits, None, _STEPS, FINE)
    return max(prune_rings(best).within(limits), starts[0], key=lambda rings: rings.rate().nat)


def design_apsk(
    order: int, goal: PowerObjective, guides: Sequence[tuple[FloatArray, FloatArray]] = ()
) -> Rings:
    """Rings that meet the goal's rate, if `max_rate_rings` does.

    Each of `guides` is a starting point: the radii and probabilities of a uniform-phase signal.
    """
    feasible = max_rate_rings(order, goal.limits)
    starts = [rings_like(order, *guide, *style) for guide in guides for style in _QUANTIZATIONS]
    # Small constellations differ most from the continuous optimum, so also try random starts.
    random_starts = min(_MAX_RANDOM_POINTS // order, _MAX_RANDOM_STARTS)
    starts += islice(random_layouts(order, goal.limits), random_starts)
    tried = _best_first(goal, (_optimize(goal, start) for start in [*starts, feasible]))
    distinct = {tuple(rings.counts): rings for rings in reversed(tried)}
    chosen = _best_first(goal, distinct.values())[: _FINALISTS * (1 + (order <= 64))]
    finalists = _best_first(goal, (_alternate(goal, rings) for rings in chosen))
    for rings in [_search_neighbours(goal, finalists[0]), *finalists[1:], feasible]:
        if (design := _enforce_rate(goal, rings)) is not None:
            return design
    return feasible


def _merit(goal: PowerObjective, rings: Rings) -> tuple[float, float]:
    """A lexicographic score: a smaller violation of the rate constraint first, then more power."""
    shortfall_nat = goal.required_nat - rings.rate(ROUGH).nat
    return -max(shortfall_nat - 2e-4 * goal.required_nat, 0.0), goal.power_w(rings)[0]


def _best_first(goal: PowerObjective, designs: Iterable[Rings]) -> list[Rings]:
    return sorted(designs, key=lambda rings: _merit(goal, rings), reverse=True)


def _is_better(goal: PowerObjective, rings: Rings, other: Rings) -> bool:
    rate_merit, power_w = _merit(goal, other)
    return _merit(goal, rings) > (rate_merit, power_w * (1 + _MIN_RELATIVE_GAIN))


def _optimize(goal: PowerObjective, start: Rings, steps: int = _STEPS // 2) -> Rings:
    tuned = tune(start.within(goal.limits), goal.limits, goal, steps)
    return prune_rings(tuned).within(goal.limits)


def _alternate(goal: PowerObjective, rings: Rings, rounds: int = 3) -> Rings:
    """Alternating optimisation of the rings' point counts and their continuous variables."""
    for _ in range(rounds):
        candidate = _optimize(goal, reallocate_points(rings), _STEPS)
        if not _is_better(goal, candidate, rings):
            break
        rings = candidate
    return rings


def _search_neighbours(goal: PowerObjective, rings: Rings, rounds: int = 3) -> Rings:
    """Adds or removes one ring at a time while that helps."""
    for _ in range(rounds):
        others = islice(neighbours(rings), _NEIGHBOURS)
        tried = _best_first(goal, (_optimize(goal, other) for other in others))
        if not tried or not _is_better(goal, best := _alternate(goal, tried[0], 1), rings):
            break
        rings = best
    return rings


def _enforce_rate(goal: PowerObjective, rings: Rings) -> Rings | None:
    """Optimises on a finer lattice, and raises the target until the exact rate is high enough."""
    target_nat = goal.required_nat * (1 + _RATE_MARGIN)
    margin_nat = goal.required_nat * _RATE_MARGIN
    for _ in range(4):
        rings = tune(rings, goal.limits, replace(goal, required_nat=target_nat), _STEPS // 2, FINE)
        rings = prune_rings(rings).within(goal.limits)
        if (shortfall_nat := goal.required_nat - rings.rate().nat) <= 0:
            return rings
        target_nat += min(2 * shortfall_nat, 1e-4 * goal.required_nat) + margin_nat
    return None
