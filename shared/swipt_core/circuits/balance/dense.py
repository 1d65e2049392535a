"""LU factorisation with partial pivoting, for matrices so small that calling LAPACK is slower."""

import numpy as np
from numpy.typing import NDArray

from swipt_core.jit import inner
from swipt_core.schema import FloatArray

Pivots = NDArray[np.int64]

_BLOCK_SIZE = 4


@inner
def _pivot(matrix: FloatArray, pivots: Pivots, column: int) -> None:
    best = column
    for row in range(column + 1, len(matrix)):
        if abs(matrix[row, column]) > abs(matrix[best, column]):
            best = row
    pivots[column] = best
    if best != column:
        for j in range(len(matrix)):
            matrix[column, j], matrix[best, j] = matrix[best, j], matrix[column, j]


@inner
def factorise(matrix: FloatArray, pivots: Pivots) -> None:
    """Replace a matrix by L and U, with row exchanges. U's diagonal holds reciprocals."""
    size = len(matrix)
    for first in range(0, size, _BLOCK_SIZE):
        stop = min(first + _BLOCK_SIZE, size)
        for k in range(first, stop):
            _pivot(matrix, pivots, k)
            matrix[k, k] = reciprocal = 1 / matrix[k, k]
            for row in range(k + 1, size):
                matrix[row, k] = factor = matrix[row, k] * reciprocal
                for j in range(k + 1, stop):
                    matrix[row, j] -= factor * matrix[k, j]
        if stop == size:
            return
        # Unsigned indices need no wrap-around test, so these loops vectorise.
        left, right = np.uint64(stop), np.uint64(size)
        for row in range(first + 1, stop):
            for k in range(first, row):
                factor = matrix[row, k]
                for j in range(left, right):
                    matrix[row, j] -= factor * matrix[k, j]
        u0, u1, u2, u3 = matrix[first], matrix[first + 1], matrix[first + 2], matrix[first + 3]
        for row in range(stop, size):
            line = matrix[row]
            l0, l1, l2, l3 = line[first], line[first + 1], line[first + 2], line[first + 3]
            for j in range(left, right):
                line[j] -= l0 * u0[j] + l1 * u1[j] + l2 * u2[j] + l3 * u3[j]


@inner
def substitute(factors: FloatArray, pivots: Pivots, vector: FloatArray) -> None:
    """Forward and back substitution, in place on the first entries of `vector`."""
    size = len(factors)
    for k in range(size):
        vector[k], vector[pivots[k]] = vector[pivots[k]], vector[k]
    for k in range(size):
        total = 0.0
        for j in range(np.uint64(k)):
            total += factors[k, j] * vector[j]
        vector[k] -= total
    for k in range(size - 1, -1, -1):
        total = 0.0
        for j in range(np.uint64(k + 1), np.uint64(size)):
            total += factors[k, j] * vector[j]
        vector[k] = (vector[k] - total) * factors[k, k]
