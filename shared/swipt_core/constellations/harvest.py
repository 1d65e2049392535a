"""The long-run mean power of i.i.d. symbols, by collocation of the average-reward Poisson equation.

The power P and the relative value h(v) solve P + h(v) = E[power(v, r) + h(end(v, r))]. Cubic
interpolation of h keeps each step's mean, variance and skew, so it adds no numerical diffusion. The
result holds from symbols that fill the capacitor to those that barely move it, where it becomes the
balance Σ p·I(v, r) = v/R. Some weights are negative, so this is not a region's Markov chain.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from swipt_core.harvesters.protocol import Harvester, HarvesterWithMemory
from swipt_core.regions.model.mdp import checked_step, max_voltage_v
from swipt_core.schema import FloatArray

_NODE_COUNTS = (64, 128, 256, 512, 1024)
_TOLERANCE = 2e-5
_STENCIL = np.arange(4)


class ChainEvaluation(NamedTuple):
    power_w: float
    worth_w: FloatArray
    """Each amplitude's relative value: the power's derivative with respect to its probability."""


class ConvergedPower(NamedTuple):
    power_w: float
    error: float
    """The relative change that the last doubling of the nodes made."""


def converged_power(
    harvester: Harvester, amplitudes_sqrt_w: FloatArray, probabilities: FloatArray
) -> ConvergedPower:
    """The power under these *received* amplitudes, with the nodes doubled until it converges."""
    sent = probabilities > 0
    amplitudes, probabilities = amplitudes_sqrt_w[sent], probabilities[sent]
    if not isinstance(harvester, HarvesterWithMemory):
        return ConvergedPower(float(probabilities @ harvester.steady_power_w(amplitudes)), 0.0)
    previous_w = np.inf
    for nodes in _NODE_COUNTS:
        nodes_v = voltage_nodes_v(harvester, amplitudes, nodes)
        power_w = max(harvest(harvester, nodes_v, amplitudes, probabilities).power_w, 0.0)
        error = min(abs(power_w - previous_w) / max(power_w, 1e-300), 1.0)
        if error <= _TOLERANCE:
            break
        previous_w = power_w
    return ConvergedPower(power_w, error)


def voltage_nodes_v(harvester: Harvester, amplitudes_sqrt_w: FloatArray, count: int) -> FloatArray:
    """The nodes are denser near zero, where the load mostly stays if strong symbols are rare."""
    if not isinstance(harvester, HarvesterWithMemory):
        return np.zeros(1)
    return max_voltage_v(harvester, amplitudes_sqrt_w) * np.linspace(0.0, 1.0, count) ** 2


def harvest(
    harvester: Harvester,
    nodes_v: FloatArray,
    amplitudes_sqrt_w: FloatArray,
    probabilities: FloatArray,
) -> ChainEvaluation:
    """An amplitude of probability zero leaves the power unchanged, but gets its relative value."""
    if not isinstance(harvester, HarvesterWithMemory):
        steady_w = harvester.steady_power_w(amplitudes_sqrt_w)
        return ChainEvaluation(float(probabilities @ steady_w), steady_w)
    end_v, power_w = checked_step(harvester, nodes_v[:, None], amplitudes_sqrt_w[None, :])
    targets, weights = _cubic_weights(nodes_v, np.clip(end_v, 0.0, nodes_v[-1]))
    count = len(nodes_v)
    sources = np.arange(count)[:, None, None]
    # The diagonal comes from the row sums, since 1 − weight would lose a tiny step's digits.
    weights[targets == sources] = 0.0
    flows = weights * probabilities[:, None]
    system = -np.bincount((sources * count + targets).ravel(), flows.ravel(), count**2)
    system = system.reshape(count, count)
    system -= np.diag(system.sum(axis=1))
    # Fixing h(0) = 0 frees the first unknown for P.
    system[:, 0] = 1.0
    inverse = np.linalg.inv(system)
    relative_value_w = inverse @ (power_w @ probabilities)
    mean_w, relative_value_w[0] = float(relative_value_w[0]), 0.0
    value_change_w = (weights * (relative_value_w[targets] - relative_value_w[sources])).sum(axis=2)
    return ChainEvaluation(mean_w, inverse[0] @ (power_w + value_change_w))


def _cubic_weights(nodes_v: FloatArray, end_v: FloatArray) -> tuple[NDArray[np.intp], FloatArray]:
    """The four nodes around each end voltage, and their Lagrange weights."""
    first = np.clip(np.searchsorted(nodes_v, end_v) - 2, 0, len(nodes_v) - len(_STENCIL))
    targets = first[..., None] + _STENCIL
    stencil_v = nodes_v[targets]
    weights = np.ones(targets.shape)
    for shift in _STENCIL[1:]:
        other_v = stencil_v[..., _STENCIL - shift]
        weights *= (end_v[..., None] - other_v) / (stencil_v - other_v)
    return targets, weights
