"""The error of cubic interpolation between nodes, estimated from divided differences."""

import numpy as np
from numpy.typing import NDArray

from swipt_core.schema import FloatArray


def midpoint_errors(nodes: FloatArray, values: NDArray[np.inexact]) -> FloatArray:
    """Estimated errors in the middle of each interval, from fourth divided differences.

    `values` has one row for each of at least five ascending `nodes`.
    """
    trailing = (slice(None),) + (None,) * (values.ndim - 1)
    differences = values
    for order in range(1, 5):
        differences = np.diff(differences, axis=0) / (nodes[order:] - nodes[:-order])[trailing]
    intervals = np.arange(len(nodes) - 1)
    stencils = np.clip(intervals - 1, 0, len(nodes) - 4)[:, None] + np.arange(4)
    node_polynomial = np.abs(np.prod(midpoints(nodes)[:, None] - nodes[stencils], axis=1))
    left, right = (np.abs(differences[np.clip(intervals - k, 0, len(nodes) - 5)]) for k in (2, 1))
    return np.maximum(left, right) * node_polynomial[trailing]


def midpoints(nodes: FloatArray) -> FloatArray:
    return (nodes[:-1] + nodes[1:]) / 2
