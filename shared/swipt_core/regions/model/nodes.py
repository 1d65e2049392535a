"""A Markov chain approximation on voltage nodes. Each symbol's end voltage is split between the two
nearest nodes, with probabilities that preserve one moment of it.
"""

import numpy as np
from numpy.typing import NDArray

from swipt_core.harvesters.protocol import HarvesterWithMemory
from swipt_core.regions.model.mdp import Mdp, checked_step
from swipt_core.schema import FloatArray

# The split preserves the mean of v to this power. Preserving the charge (1) adds energy at each
# short symbol, and preserving the energy (2) loses some. docs/schedules.md has figures.
_MOMENT_ORDER = 1.75


def build_node_mdp(
    harvester: HarvesterWithMemory, amplitudes_sqrt_w: FloatArray, nodes_v: FloatArray
) -> Mdp:
    """The process under these *received* amplitudes, on rising nodes from zero to the top."""
    end_v, power_w = checked_step(harvester, nodes_v[:, None], amplitudes_sqrt_w[None, :])
    lower, fraction = between_nodes(nodes_v, end_v)
    # Counting from one cell below zero lets a weak symbol still leave the empty capacitor.
    cells = (nodes_v[:-1] / np.diff(nodes_v) + 1)[lower]
    upper_share = _moment_increase(fraction / cells) / _moment_increase(1 / cells)
    steady_w = np.asarray(harvester.steady_power_w(amplitudes_sqrt_w), dtype=np.float64)
    return Mdp(lower, np.stack([1 - upper_share, upper_share], -1), power_w, steady_w, nodes_v)


def between_nodes(
    nodes_v: FloatArray, voltages_v: FloatArray
) -> tuple[NDArray[np.int64], FloatArray]:
    """The node below each voltage, and the voltage's fraction of the way to the next."""
    lower = np.clip(np.searchsorted(nodes_v, voltages_v) - 1, 0, len(nodes_v) - 2)
    fraction = (voltages_v - nodes_v[lower]) / np.diff(nodes_v)[lower]
    return lower.astype(np.int64), np.clip(fraction, 0.0, 1.0)


def _moment_increase(relative_step: FloatArray) -> FloatArray:
    """(1 + step)^order − 1, without cancellation."""
    return np.expm1(_MOMENT_ORDER * np.log1p(relative_step))
