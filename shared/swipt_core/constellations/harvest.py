"""The mean power that independent symbols deliver, without the blur of voltage states.

The power P and the worth h(v) of a start voltage solve P + h(v) = E[power(v, r) + h(end(v, r))].
Cubic interpolation of h keeps the mean, variance and skew of every step, however small. So the
answer holds from symbols that fill the capacitor down to those that barely move it, where it
becomes the balance Σ p·I(v, r) = v/R. Its weights have signs, so it is not a region's Markov chain.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from swipt_core.harvesters.protocol import Harvester, HarvesterWithMemory
from swipt_core.regions.model.mdp import checked_step, max_voltage_v
from swipt_core.schema import FloatArray

_NODES = (64, 128, 256, 512, 1024)
_SETTLED = 2e-5
_STENCIL = np.arange(4)


class ChainEvaluation(NamedTuple):
    power_w: float
    worth_w: FloatArray
    """For each amplitude, the gradient of the power by its probability."""


class SettledPower(NamedTuple):
    power_w: float
    error: float
    """The relative change that the last doubling of the nodes made."""


def settled_power(
    harvester: Harvester, amplitudes_sqrt_w: FloatArray, probabilities: FloatArray
) -> SettledPower:
    """The power under these *received* amplitudes, on as many nodes as it takes to hold still."""
    sent = probabilities > 0
    amplitudes, probabilities = amplitudes_sqrt_w[sent], probabilities[sent]
    last_w = np.inf
    for nodes in _NODES:
        nodes_v = voltage_nodes_v(harvester, amplitudes, nodes)
        power_w = max(harvest(harvester, nodes_v, amplitudes, probabilities).power_w, 0.0)
        error = min(abs(power_w - last_w) / max(power_w, 1e-300), 1.0)
        if error <= _SETTLED:
            break
        last_w = power_w
    return SettledPower(power_w, error)


def voltage_nodes_v(harvester: Harvester, amplitudes_sqrt_w: FloatArray, count: int) -> FloatArray:
    """Denser near zero, where rare strong symbols leave the load for most of the time."""
    if not isinstance(harvester, HarvesterWithMemory):
        return np.zeros(1)
    return max_voltage_v(harvester, amplitudes_sqrt_w) * np.linspace(0.0, 1.0, count) ** 2


def harvest(
    harvester: Harvester,
    nodes_v: FloatArray,
    amplitudes_sqrt_w: FloatArray,
    probabilities: FloatArray,
) -> ChainEvaluation:
    """An amplitude of probability zero changes nothing, but its worth is found."""
    if not isinstance(harvester, HarvesterWithMemory):
        steady_w = harvester.steady_power_w(amplitudes_sqrt_w)
        return ChainEvaluation(float(probabilities @ steady_w), steady_w)
    end_v, power_w = checked_step(harvester, nodes_v[:, None], amplitudes_sqrt_w[None, :])
    targets, weights = _cubic_weights(nodes_v, np.clip(end_v, 0.0, nodes_v[-1]))
    count = len(nodes_v)
    sources = np.arange(count)[:, None, None]
    # Staying is left out and follows from the rest, so a tiny step loses no digits against one.
    weights[targets == sources] = 0.0
    flows = weights * probabilities[:, None]
    system = -np.bincount((sources * count + targets).ravel(), flows.ravel(), count**2)
    system = system.reshape(count, count)
    system -= np.diag(system.sum(axis=1))
    # h(0) = 0, which frees the first unknown to be P.
    system[:, 0] = 1.0
    inverse = np.linalg.inv(system)
    start_worth_w = inverse @ (power_w @ probabilities)
    mean_w, start_worth_w[0] = float(start_worth_w[0]), 0.0
    gained_w = (weights * (start_worth_w[targets] - start_worth_w[sources])).sum(axis=2)
    return ChainEvaluation(mean_w, inverse[0] @ (power_w + gained_w))


def _cubic_weights(nodes_v: FloatArray, end_v: FloatArray) -> tuple[NDArray[np.intp], FloatArray]:
    """The four nodes around each end voltage, and their Lagrange weights."""
    first = np.clip(np.searchsorted(nodes_v, end_v) - 2, 0, len(nodes_v) - len(_STENCIL))
    targets = first[..., None] + _STENCIL
    near_v = nodes_v[targets]
    weights = np.ones(targets.shape)
    for shift in _STENCIL[1:]:
        other_v = near_v[..., _STENCIL - shift]
        weights *= (end_v[..., None] - other_v) / (near_v - other_v)
    return targets, weights
