"""APSK for the most power at a required rate. That is not convex, so this is a multi-start local
search over layouts of rings, whose radii, probabilities and phases are optimised by SLSQP.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice

import numpy as np
from scipy.optimize import minimize

from swipt_core.constellations.harvest import harvest, voltage_nodes_v
from swipt_core.constellations.layouts import (
    evenly_packed,
    neighbours,
    prune_rings,
    random_layouts,
    reallocate_points,
    rings_like,
)
from swipt_core.constellations.rate import FINE, ROUGH, Lattice
from swipt_core.constellations.rings import Limits, Rings
from swipt_core.harvesters.net_power import idle_power_w, power_scale_w
from swipt_core.harvesters.protocol import Harvester
from swipt_core.schema import FloatArray

# Each pair is a `spacing` and an `evenness` for `rings_like`.
_QUANTIZATIONS = ((1.5, 0.3), (2.5, 0.6), (1.0, 1.0))
_MAX_RANDOM_STARTS, _MAX_RANDOM_POINTS = 12, 255
_FINALISTS = 2
_NEIGHBOURS = 7
_STEPS = 40  # Iterations of SLSQP.
_RATE_MARGIN = 1e-7
_MIN_RELATIVE_GAIN = 1e-5
_DESIGN_NODES = 40
# This relative step of the finite differences is wide enough for a surrogate's single precision.
_RADIUS_STEP = 1e-3
# One nat costs about this fraction of the power. Scaling by it gives both a curvature near one.
_POWER_PER_NAT = 0.03
# Steps in the radius scale with the noise below this radius, and with the radius itself above it.
_LINEAR_RADIUS = 5.0
_MIN_SQRT_PROBABILITY = 1e-6


@dataclass(frozen=True)
class PowerObjective:
    """Maximise a harvester's mean power, subject to a required rate."""

    harvester: Harvester
    limits: Limits
    required_nat: float

    def power_w(self, rings: Rings) -> tuple[float, FloatArray, FloatArray]:
        """The power, and its gradients with respect to the rings' radii and probabilities."""
        step = _RADIUS_STEP * np.maximum(rings.radii, _RADIUS_STEP * self.limits.rms)
        below = np.maximum(rings.radii - step, 0.0)
        above = np.minimum(rings.radii + step, self.limits.peak)
        radii = np.concatenate([rings.radii, below, above])
        amplitudes = self.limits.at_harvester_sqrt_w(radii, self.harvester)
        probabilities = np.pad(rings.probabilities, (0, 2 * len(step)))
        found = harvest(self.harvester, self._nodes_v, amplitudes, probabilities)
        at_w, below_w, above_w = found.worth_w.reshape(3, -1)
        return found.power_w, rings.probabilities * (above_w - below_w) / (above - below), at_w

    @cached_property
    def idle_w(self) -> float:
        return idle_power_w(self.harvester)

    @cached_property
    def _nodes_v(self) -> FloatArray:
        radii = np.linspace(0.0, self.limits.peak, 256)
        amplitudes = self.limits.at_harvester_sqrt_w(radii, self.harvester)
        return voltage_nodes_v(self.harvester, amplitudes, _DESIGN_NODES)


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
    gain_w = _MIN_RELATIVE_GAIN * power_scale_w(power_w, goal.idle_w)
    return _merit(goal, rings) > (rate_merit, power_w + gain_w)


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


def tune(
    start: Rings, limits: Limits, goal: PowerObjective | None, steps: int, lattice: Lattice = ROUGH
) -> Rings:
    """Without a `goal` it maximises the rate. The result obeys `limits`, but maybe not the rate."""
    problem = _ScaledProblem(start, limits, goal, lattice)
    # SLSQP asks for the objective, the constraints and their gradients in separate calls.
    evaluate = lru_cache(maxsize=1)(lambda *x: problem.evaluate(np.array(x)))
    found = minimize(
        lambda x: evaluate(*x)[0][0],
        problem.start,
        jac=lambda x: evaluate(*x)[1][0],
        method="SLSQP",
        bounds=problem.bounds,
        constraints={
            "type": "ineq",
            "fun": lambda x: evaluate(*x)[0][1:],
            "jac": lambda x: evaluate(*x)[1][1:],
        },
        options={"maxiter": steps, "ftol": 1e-5 if lattice == ROUGH else 1e-7},
    )
    return (problem.rings(found.x) if np.isfinite(found.x).all() else start).within(limits)


class _ScaledProblem:
    """The variables are asinh(radius/r0), √probability and phase, scaled to unit curvature."""

    def __init__(
        self, start: Rings, limits: Limits, goal: PowerObjective | None, lattice: Lattice
    ) -> None:
        self._counts, self._limits, self._goal, self._lattice = start.counts, limits, goal, lattice
        self._r0 = min(_LINEAR_RADIUS, limits.rms)
        weight = np.sqrt(start.probabilities + 0.01)
        self._scales = np.array(
            [_LINEAR_RADIUS * weight, np.full_like(weight, 2.0), weight * (start.counts / 3 + 1)]
        )
        unscaled = [np.arcsinh(start.radii / self._r0), start.probabilities**0.5, start.phases_rad]
        lowest = np.array([[0.0], [_MIN_SQRT_PROBABILITY], [-np.inf]]) * self._scales
        highest = np.array([[np.arcsinh(limits.peak / self._r0)], [2], [np.inf]]) * self._scales
        self.start = np.clip(unscaled * self._scales, lowest, highest).ravel()
        self.bounds = np.column_stack([lowest.ravel(), highest.ravel()])
        self._unit_nat = min(max(start.rate(lattice).nat, 1e-12), 1.0)
        scale_w = power_scale_w(goal.power_w(start)[0], goal.idle_w) if goal else 1.0
        self._unit_w = _POWER_PER_NAT * max(scale_w, 1e-100)

    def rings(self, x: FloatArray) -> Rings:
        asinh_radii, roots, phases_rad = np.clip(x, *self.bounds.T).reshape(3, -1) / self._scales
        radii = np.minimum(self._r0 * np.sinh(asinh_radii), self._limits.peak)
        probabilities = roots**2 / (roots @ roots)
        return Rings(self._counts, radii, probabilities, phases_rad)

    def evaluate(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The objective and then the constraints' slacks, with their gradients."""
        rings = self.rings(x)
        radii, probabilities, zeros = rings.radii, rings.probabilities, np.zeros(len(rings.radii))
        rate = rings.rate(self._lattice)
        starts = np.cumsum(rings.counts) - rings.counts
        by_position = np.add.reduceat(rate.by_position * rings.directions.conj(), starts)
        by_probability = np.add.reduceat(rate.by_probability, starts) / rings.counts
        # A term is a value, its gradients in radius, probability and phase, and its scale.
        by_rate = np.array([by_position.real, by_probability, by_position.imag * radii])
        budget = self._limits.rms**2
        by_cost = np.array([2 * probabilities * radii, radii**2, zeros])
        power_slack = (budget - float(probabilities @ radii**2), -by_cost, budget)
        terms = [(-rate.nat, -by_rate, self._unit_nat), power_slack]
        if self._goal is not None:
            power_w, *by_power = self._goal.power_w(rings)
            terms[0] = (-power_w, -np.array([*by_power, zeros]), self._unit_w)
            terms.append((rate.nat - self._goal.required_nat, by_rate, self._unit_nat))
        values = np.array([value / unit for value, _, unit in terms])
        gradients = np.array([gradient / unit for _, gradient, unit in terms])
        # The chain rule carries the gradients over to the scaled variables.
        roots = np.clip(x, *self.bounds.T).reshape(3, -1)[1] / self._scales[1]
        gradients[:, 0] *= np.hypot(self._r0, radii)
        gradients[:, 1] -= (gradients[:, 1] @ probabilities)[:, None]
        gradients[:, 1] *= 2 * roots / (roots @ roots)
        return values, (gradients / self._scales).reshape(len(terms), -1)
