"""Optimises the radii, probabilities and phases of rings with fixed point counts, by SLSQP."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.optimize import minimize

from swipt_core.constellations.harvest import harvest, voltage_nodes_v
from swipt_core.constellations.rate import ROUGH, Lattice
from swipt_core.constellations.rings import Limits, Rings
from swipt_core.harvesters.protocol import Harvester
from swipt_core.schema import FloatArray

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
    def _nodes_v(self) -> FloatArray:
        radii = np.linspace(0.0, self.limits.peak, 256)
        amplitudes = self.limits.at_harvester_sqrt_w(radii, self.harvester)
        return voltage_nodes_v(self.harvester, amplitudes, _DESIGN_NODES)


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
        self._unit_w = _POWER_PER_NAT * max(goal.power_w(start)[0], 1e-100) if goal else 1.0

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
