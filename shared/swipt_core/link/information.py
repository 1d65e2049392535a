"""Mutual information of the complex AWGN channel, by Gauss–Legendre quadrature, for an input with
discrete amplitudes and uniform phase.

With a = r·|h|/σ, the received amplitude y has the Rice density y·exp(−(y − a)²/2)·i0e(y·a).
σ² is the noise power in one real dimension: half of the total.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.special import entr, i0e

from swipt_core.schema import FloatArray

NAT_PER_BIT = float(np.log(2.0))

# Lengths are in units of σ. Beyond the half-width, an amplitude's density is under 1e-10.
# Where amplitudes lie a few σ apart, panels of width 4 err by up to 1e-4 bit and these by 5e-6.
_PANEL_WIDTH = 3.0
_HALF_WIDTH = 7.0
_PANEL_NODES, _PANEL_WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Channel:
    """A discrete memoryless channel from S amplitudes to quadrature nodes of the received one.

    With q = p @ kernel, the rate in nats is −Σ q ln q + q @ node_term.
    """

    kernel: FloatArray
    """[S, nodes]: transition probabilities. Each row is zero outside one range of nodes."""
    node_term: FloatArray
    """[nodes]: ln(y·w) − 1, for a node at y of weight w."""
    cost: FloatArray
    """[S]: transmit power over its average limit, so that p @ cost ≤ 1."""


def build_channel(
    amplitudes_sqrt_w: FloatArray, gain: float, noise_w: float, average_power_w: float
) -> Channel:
    """The channel for ascending transmit amplitudes, power gain |h|² and total noise power 2σ²."""
    centres = amplitudes_sqrt_w * np.sqrt(2 * gain / noise_w)
    nodes, weights = _quadrature(centres)
    kernel = _rice_kernel(centres, nodes, weights)
    node_term = np.log(nodes * weights) - 1
    # A zero input has a rate of exactly zero. Subtracting its quadrature error from every rate
    # keeps the rates of very weak links accurate in relative terms.
    if centres[0] == 0:
        silent = kernel.row == 0
        mass = kernel.data[silent]
        node_term -= entr(mass).sum() + mass @ node_term[kernel.col[silent]]
    dense, node_term = _merge_exclusive_nodes(kernel, node_term)
    return Channel(dense, node_term, cost=amplitudes_sqrt_w**2 / average_power_w)


def rate_nat(channel: Channel, distribution: FloatArray) -> float:
    """Eq. (12b): the mean over states of the rate of a joint π[N, S], or the rate of p[S]."""
    output = distribution @ channel.kernel
    state_entropy = entr(distribution.sum(axis=-1)).sum()
    return max(float(entr(output).sum() - state_entropy + (output @ channel.node_term).sum()), 0.0)


def state_rates_nat(channel: Channel, policy: FloatArray) -> FloatArray:
    """Eq. (10), which is (6) and (7) at uniform phase: the rate of each row of policy[N, S]."""
    output = policy @ channel.kernel
    return np.maximum(entr(output).sum(axis=1) + output @ channel.node_term, 0.0)


def information_density_nat(channel: Channel, policy: FloatArray) -> FloatArray:
    """The mean information density of each amplitude. Its mean under a row is that row's rate."""
    return (channel.node_term - np.log(policy @ channel.kernel + 1e-300)) @ channel.kernel.T


def average_cost(channel: Channel, distribution: FloatArray) -> float:
    """Eq. (9c) and (15c): the mean transmit power of p[S] or π[N, S], over its limit."""
    return float((distribution @ channel.cost).sum())


def rice_density(received: FloatArray, centre: FloatArray) -> FloatArray:
    """Eq. (11) and (23) for one transmit amplitude. Both arguments are in units of σ."""
    return received * np.exp(-((received - centre) ** 2) / 2) * i0e(received * centre)


def _quadrature(centres: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Gauss–Legendre panels near the centres only, so that their number stops growing with SNR."""
    first = np.floor(np.maximum(centres - _HALF_WIDTH, 0) / _PANEL_WIDTH)
    panels = np.unique(first[:, None] + np.arange(np.ceil(2 * _HALF_WIDTH / _PANEL_WIDTH) + 1))
    nodes = (panels[:, None] + (_PANEL_NODES + 1) / 2) * _PANEL_WIDTH
    return nodes.ravel(), np.tile(_PANEL_WEIGHTS * _PANEL_WIDTH / 2, len(panels))


def _rice_kernel(centres: FloatArray, nodes: FloatArray, weights: FloatArray) -> coo_array:
    starts = np.searchsorted(nodes, centres - _HALF_WIDTH)
    counts = np.searchsorted(nodes, centres + _HALF_WIDTH) - starts
    rows, offsets = np.nonzero(np.arange(counts.max()) < counts[:, None])
    columns = starts[rows] + offsets
    mass = rice_density(nodes[columns], centres[rows]) * weights[columns]
    return coo_array((mass / np.bincount(rows, mass)[rows], (rows, columns)))


def _merge_exclusive_nodes(
    kernel: coo_array, node_term: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The dense kernel, with the nodes that only one amplitude reaches joined into one.

    That changes no rate, and at high SNR it leaves one node for each amplitude.
    """
    reached, first, node, counts_at_node = np.unique(
        kernel.col, return_index=True, return_inverse=True, return_counts=True
    )
    exclusive, first_row = counts_at_node == 1, kernel.row[first]
    joins_previous = exclusive[1:] & exclusive[:-1] & (first_row[1:] == first_row[:-1])
    merged = np.cumsum(np.concatenate(([0], ~joins_previous)))
    dense = np.zeros((kernel.shape[0], merged[-1] + 1))
    np.add.at(dense, (kernel.row, merged[node]), kernel.data)
    mass = np.bincount(node, kernel.data)
    merged_mass = np.bincount(merged, mass)
    merged_term = np.bincount(merged, mass * (node_term[reached] - np.log(mass))) / merged_mass
    return dense, merged_term + np.log(merged_mass)
