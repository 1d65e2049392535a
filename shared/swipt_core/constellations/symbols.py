"""Seeded streams of a constellation's symbols, by systematic sampling and a random permutation.

Each point occurs in proportion to its probability, to within one symbol. Independent draws would
be off the stated power by about 1 % in 65,536 symbols.
"""

import numpy as np
from numpy.typing import NDArray

from swipt_core.constellations.families import ComplexArray
from swipt_core.schema import FloatArray

_PRIME, _PRIMITIVE_ROOT = 262_139, 92_717
LEHMER_PERIOD = _PRIME - 1


def draw_indices(
    points: ComplexArray, probabilities: FloatArray, count: int, seed: int
) -> NDArray[np.intp]:
    """The indices of `count` symbols. Sampling in order of power keeps each ring's share too."""
    by_power = np.argsort(np.abs(points), kind="stable")
    cumulative = np.cumsum(probabilities[by_power])
    drawn = by_power[_systematic_sample(cumulative / cumulative[-1], count)]
    return np.random.default_rng(seed).permutation(drawn)


def draw_symbols(
    points: ComplexArray, probabilities: FloatArray | None, count: int, seed: int
) -> ComplexArray:
    """`count` symbols for a waveform. If there are more points than that, the seed picks some."""
    random = np.random.default_rng(seed)
    order = random.permutation(len(points))
    cumulative = np.cumsum(np.ones(len(points)) if probabilities is None else probabilities[order])
    drawn = points[order][_systematic_sample(cumulative, count)]
    if count != LEHMER_PERIOD:
        return random.permutation(drawn)
    return drawn[(_lehmer_sequence() + random.integers(count)) % count]


def _systematic_sample(cumulative: FloatArray, count: int) -> NDArray[np.intp]:
    """The inverse of a cumulative distribution, at `count` evenly spaced quantiles."""
    return np.searchsorted(cumulative, (np.arange(count) + 0.5) / count * cumulative[-1])


def _lehmer_sequence() -> NDArray[np.int64]:
    """One period of a Lehmer generator: a permutation whose successive pairs are evenly spread.

    A load remembers the last few symbols. After a plain shuffle, chance clusters of rare strong
    ones move its power by several parts in a thousand.
    """
    powers = np.ones(1, np.int64)
    while len(powers) < LEHMER_PERIOD:
        powers = np.append(powers, powers * pow(_PRIMITIVE_ROOT, len(powers), _PRIME) % _PRIME)
    return powers[:LEHMER_PERIOD]
