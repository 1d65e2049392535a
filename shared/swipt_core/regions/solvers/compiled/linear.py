"""Banded (skyline) Cholesky factorisation, where row k is zero before column `first[k]`."""

import math

import numpy as np
from numpy.typing import NDArray

from swipt_core.jit import inner
from swipt_core.schema import FloatArray

IndexArray = NDArray[np.int64]


@inner
def row_dot(a: FloatArray, i: int, b: FloatArray, j: int, start: int, stop: int) -> float:
    """a[i, start:stop] @ b[j, start:stop]."""
    total = 0.0
    # Unsigned indices need no wrap-around test, so the loop vectorises.
    for column in range(np.uint64(start), np.uint64(stop)):
        total += a[i, column] * b[j, column]
    return total


@inner
def factorise(matrix: FloatArray, first: IndexArray) -> None:
    """Replace the lower triangle by its factor L, with reciprocals on the diagonal.

    `first` must not decrease. A row without a positive pivot gets a zero, which drops its unknown.
    """
    size = len(first)
    for j in range(size):
        pivot = matrix[j, j] - row_dot(matrix, j, matrix, j, first[j], j)
        reciprocal = 1 / math.sqrt(pivot) if pivot > 0 else 0.0
        matrix[j, j] = reciprocal
        for k in range(j + 1, size):
            if first[k] > j:
                break
            known = row_dot(matrix, k, matrix, j, first[k], j)
            matrix[k, j] = (matrix[k, j] - known) * reciprocal


@inner
def solve_lower(factor: FloatArray, first: IndexArray, vectors: FloatArray) -> None:
    """Replace each row v of `vectors` by L⁻¹v."""
    for k in range(len(first)):
        for row in range(len(vectors)):
            known = row_dot(factor, k, vectors, row, first[k], k)
            vectors[row, k] = (vectors[row, k] - known) * factor[k, k]


@inner
def solve_upper(factor: FloatArray, first: IndexArray, vector: FloatArray) -> None:
    """Replace v by L⁻ᵀv."""
    for k in range(len(first) - 1, -1, -1):
        value = vector[k] * factor[k, k]
        vector[k] = value
        for j in range(np.uint64(first[k]), np.uint64(k)):
            vector[j] -= value * factor[k, j]
