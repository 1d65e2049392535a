"""The gradient and Hessian of mutual information, using the band structure of the channel."""

import math
from typing import NamedTuple

import numpy as np

from swipt_core.jit import inner
from swipt_core.link.information import Channel
from swipt_core.regions.solvers.compiled.linear import IndexArray, row_dot
from swipt_core.schema import FloatArray

SMALLEST_OUTPUT = 1e-300


class Band(NamedTuple):
    """A channel whose kernel row k is zero outside nodes `start[k]:stop[k]`."""

    kernel: FloatArray
    start: IndexArray
    stop: IndexArray
    first_overlap: IndexArray
    """[S]: the lowest amplitude that shares a node with this one."""
    own_term: FloatArray
    """[S]: kernel @ node_term."""


def find_band(channel: Channel) -> Band:
    kernel = np.array(channel.kernel, dtype=np.float64, order="C")
    used = kernel > 0
    start = np.minimum.accumulate(used.argmax(axis=1)[::-1])[::-1].copy()
    stop = np.maximum.accumulate(kernel.shape[1] - used[:, ::-1].argmax(axis=1))
    first_overlap = np.searchsorted(stop, start, side="right")
    return Band(kernel, start, stop, first_overlap, kernel @ channel.node_term)


@inner
def differentiate(band: Band, mass: FloatArray, output: FloatArray, density: FloatArray) -> None:
    """Fill `output` with mass @ kernel, and `density` with the gradient of the rate.

    `mass` need not sum to one. Its term of the rate is mass @ density, and by Gibbs' inequality
    that of any other mass is at most other @ density.
    """
    kernel = band.kernel
    total = 0.0
    for node in range(len(output)):
        output[node] = SMALLEST_OUTPUT
    for k in range(len(mass)):
        weight = mass[k]
        total += weight
        for node in range(np.uint64(band.start[k]), np.uint64(band.stop[k])):
            output[node] += weight * kernel[k, node]
    logarithm = np.empty((1, len(output)))
    for node in range(len(output)):
        logarithm[0, node] = math.log(output[node] / total)
    for k in range(len(mass)):
        density[k] = band.own_term[k] - row_dot(
            kernel, k, logarithm, 0, band.start[k], band.stop[k]
        )


@inner
def fill_curvature(band: Band, output: FloatArray, weight: float, matrix: FloatArray) -> None:
    """Fill the lower band of `matrix` with weight · kernel · diag(1/output) · kernelᵀ."""
    kernel = band.kernel
    scaled = np.empty((1, len(output)))
    for k in range(len(matrix)):
        start = band.start[k]
        for node in range(np.uint64(start), np.uint64(band.stop[k])):
            scaled[0, node] = weight * kernel[k, node] / output[node]
        for j in range(band.first_overlap[k], k + 1):
            matrix[k, j] = row_dot(kernel, j, scaled, 0, start, band.stop[j])
