"""Mutual information of a finite constellation in complex AWGN of unit power, by quadrature.

I = Σ p_m ∫ g_m·ln(g_m/q), where g_m is the noise density around point m and q = Σ p_m·g_m. All
points share one square lattice, on which the trapezoid rule converges exponentially. Each point
touches only a patch of it, so the cost grows with the points, not with their square or the SNR.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from swipt_core.constellations.families import ComplexArray
from swipt_core.schema import FloatArray


class Lattice(NamedTuple):
    spacing: float
    """In units of the noise's RMS amplitude."""
    patch_nodes: int
    """The number of nodes along one side of the square around each point."""


# Their errors are under 1e-3, 1e-5 and 1e-7 bit.
ROUGH, FINE, EXACT = Lattice(0.6, 14), Lattice(0.36, 26), Lattice(0.25, 44)
_MIN_DENSITY = 1e-300


class MutualInformation(NamedTuple):
    nat: float
    by_probability: FloatArray
    """The gradient with respect to the probabilities, up to an additive constant."""
    by_position: ComplexArray
    """∂I/∂Re(x) + i·∂I/∂Im(x) for each point x."""


def finite_rate(
    points: ComplexArray, probabilities: FloatArray, lattice: Lattice = EXACT
) -> MutualInformation:
    """`points` are as received, in units of the noise's RMS amplitude."""
    coordinates = np.array([points.real, points.imag])
    first = np.rint(coordinates / lattice.spacing - (lattice.patch_nodes - 1) / 2).astype(np.int64)
    offsets = (first[..., None] + np.arange(lattice.patch_nodes)) * lattice.spacing
    offsets -= coordinates[..., None]
    # The noise is separable: one factor for each axis, [2, points, nodes].
    mass = np.exp(-(offsets**2))
    total = mass.sum(axis=2, keepdims=True)
    mass /= total
    conditional_log = -(mass * offsets**2).sum(axis=(0, 2)) - np.log(total).sum(axis=(0, 2))

    indices = _node_indices(first, lattice.patch_nodes)
    patches = (probabilities[:, None] * mass[0])[:, :, None] * mass[1][:, None, :]
    log_output = np.log(np.bincount(indices.ravel(), patches.ravel())[indices] + _MIN_DENSITY)
    factors = np.stack([mass, 2 * offsets * mass], axis=2)
    sums = factors[0] @ log_output @ factors[1].swapaxes(1, 2)
    divergence = conditional_log - sums[:, 0, 0]
    by_position = -probabilities * (sums[:, 1, 0] + 1j * sums[:, 0, 1])
    return MutualInformation(max(float(probabilities @ divergence), 0.0), divergence, by_position)


def _node_indices(first: NDArray[np.int64], side: int) -> NDArray[np.int64]:
    """[points, side, side]: an index for each patch's nodes, the same where patches overlap."""
    nodes = (first - first.min(axis=1, keepdims=True))[..., None] + np.arange(side)
    width = int(nodes.max()) + 1
    if width**2 <= 4 * first.shape[1] * side**2:
        return nodes[0][:, :, None] * width + nodes[1][:, None, :]
    # A strong link leaves the plane mostly empty, so only the tiles in use are numbered. A patch
    # lies on at most two by two of them.
    tile, within = np.divmod(nodes, side)
    corners = tile[..., [0, -1]]
    keys = corners[0][:, :, None] * (width // side + 1) + corners[1][:, None, :]
    starts = np.unique(keys, return_inverse=True)[1].reshape(keys.shape) * side**2
    is_second = tile != tile[..., :1]
    rows = np.where(is_second[0][:, :, None], starts[:, 1:], starts[:, :1])
    rows += within[0][:, :, None] * side
    return np.where(is_second[1][:, None, :], rows[..., 1:], rows[..., :1]) + within[1][:, None, :]
