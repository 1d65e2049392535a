"""APSK's discrete choices: starting layouts, greedy exchange of points, and local-search moves."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from swipt_core.constellations.rate import ROUGH
from swipt_core.constellations.rings import Limits, Rings, apportion, staggered
from swipt_core.schema import FloatArray

MOST_RINGS = 32
_MAX_RANDOM_RINGS = 6
# Lengths are in RMS noise amplitudes. This spacing gives about the highest rate for a given order.
_SPACING = 2.0
_NEGLIGIBLE = 1e-6
# Rings are merged if they are within this distance, or within this fraction of their radius.
_COINCIDENT, _COINCIDENT_SHARE = 0.02, 0.005


def evenly_packed(order: int, limits: Limits) -> Iterator[Rings]:
    """Starts for maximising the rate: discs of evenly spread points, on a few numbers of rings."""
    resolvable = int(min(limits.peak, 2.5 * limits.rms) / _SPACING * 1.5) + 1
    nominal = min(max(round((order / np.pi) ** 0.5), 1), resolvable)
    for count in dict.fromkeys([nominal, nominal + 1, max(nominal - 1, 1)]):
        for innermost in (0.6, 0.0)[: 1 + (count > 1)]:
            radii = np.arange(count) + innermost
            counts = apportion(order, np.maximum(radii, 0.1))
            shaping = np.exp(-((radii / radii[-1]) ** 2) * (limits.peak > 2 * limits.rms))
            rings = staggered(counts, radii, counts * shaping)
            yield replace(rings, radii=radii * limits.headroom(radii, rings.probabilities))


def random_layouts(order: int, limits: Limits) -> Iterator[Rings]:
    """An infinite, seeded sequence of random starts. Every second one has a point at the centre."""
    generator = np.random.default_rng(order)
    for has_centre in itertools.cycle((True, False)):
        count = generator.integers(2, min(order // 2, _MAX_RANDOM_RINGS) + 1)
        radii = np.sort(generator.random(count)) ** 2 * limits.peak
        radii[0] *= not has_centre
        counts = apportion(order, np.minimum(radii, generator.uniform(3, 12)) + 0.2)
        weights = counts * np.exp(-0.3 * (radii / limits.rms) ** 2) + 1e-3
        yield staggered(counts, radii, weights.astype(float))


def rings_like(
    order: int, radii: FloatArray, probabilities: FloatArray, spacing: float, evenness: float
) -> Rings:
    """Quantises a signal with uniform phase on ascending radii to rings about `spacing` apart.

    At an `evenness` of 0, rings get points by probability; towards 1, more by circumference.
    """
    used = probabilities > _NEGLIGIBLE * min(probabilities[radii > 0].max(initial=0.0), 1.0)
    radii, probabilities = radii[used], probabilities[used]
    radii, probabilities = _merge_radii(radii, probabilities, spacing, min(MOST_RINGS, order // 2))
    max_points = np.maximum(2 * np.pi * radii / _SPACING, 1.0)
    counts = apportion(order, probabilities ** (1 - evenness / 2) * max_points**evenness)
    return _spread_centre(staggered(counts, radii, probabilities), spacing)


def reallocate_points(rings: Rings) -> Rings:
    """Greedily moves points to the rings where they add most rate. The power does not change."""

    def rate_nat(counts: np.ndarray) -> float:
        return replace(rings, counts=counts).rate(ROUGH).nat if counts.min() > 0 else -np.inf

    counts, best_nat = rings.counts, rate_nat(rings.counts)
    step = max(int(counts.sum() / len(counts) / 4), 1)
    moves = np.eye(len(counts), dtype=np.int64)
    while step:
        gains, losses = (
            np.array([rate_nat(counts + sign * step * move) for move in moves]) - best_nat
            for sign in (1, -1)
        )
        moved = 0
        for recipient, donor in zip(np.argsort(-gains), np.argsort(-losses), strict=True):
            if gains[recipient] + losses[donor] <= 0:
                break
            trial = counts + step * (moves[recipient] - moves[donor])
            if (trial_nat := rate_nat(trial)) > best_nat + 1e-5 * best_nat:
                counts, best_nat, moved = trial, trial_nat, moved + 1
        step = step if moved > (len(counts) > 8) else step // 2
    return replace(rings, counts=counts)


def prune_rings(rings: Rings) -> Rings:
    """Sorts the rings, drops unused ones, merges coincident ones, and leaves one point at zero."""
    order, rms = int(rings.counts.sum()), float(rings.probabilities @ rings.radii**2) ** 0.5
    tolerance = _COINCIDENT * min(rms, 1.0)
    used = rings.probabilities * np.maximum((rings.radii / max(rms, 1e-300)) ** 2, 1) > _NEGLIGIBLE
    kept = np.flatnonzero(used)[np.argsort(rings.radii[used])]
    gaps = np.diff(rings.radii[kept], prepend=-np.inf)
    starts = np.flatnonzero(gaps > np.maximum(tolerance, _COINCIDENT_SHARE * rings.radii[kept]))
    counts, probabilities, power = (
        np.add.reduceat(values[kept], starts)
        for values in (rings.counts, rings.probabilities, rings.probabilities * rings.radii**2)
    )
    radii = np.sqrt(power / probabilities)
    if radii[0] < tolerance and len(radii) > 1:
        radii[0], counts = 0.0, np.append(1, apportion(order - 1, counts[1:]))
    else:
        counts = apportion(order, counts)
    return Rings(counts, radii, probabilities / probabilities.sum(), rings.phases_rad[kept][starts])


def neighbours(rings: Rings) -> Iterator[Rings]:
    """Layouts with one ring more or one fewer, the most promising first."""
    counts, radii, probabilities = rings.counts, rings.radii, rings.probabilities
    density = counts * _SPACING / np.maximum(2 * np.pi * radii, _SPACING)
    can_split = np.flatnonzero((counts > 1) & (len(counts) < MOST_RINGS))
    splits = can_split[np.argsort(-(probabilities * density)[can_split])]
    removals = np.argsort(probabilities)[: len(counts) - 1]
    if counts[0] > 1 and len(counts) < MOST_RINGS:
        yield _with_centre_point(rings)
    for rank in range(max(len(splits), len(removals))):
        if rank < len(splits):
            yield _split(rings, splits[rank])
        if rank < len(removals):
            kept = np.arange(len(counts)) != removals[rank]
            new_counts = apportion(counts.sum(), counts[kept])
            yield (fewer := staggered(new_counts, radii[kept], probabilities[kept]))
            if new_counts[0] > 1 and counts[0] > 1:
                yield _with_centre_point(fewer)


def _with_centre_point(rings: Rings) -> Rings:
    """Moves one point to the centre, and gives it a third of the first ring's probability."""
    counts = np.append(1, apportion(rings.counts.sum() - 1, rings.counts))
    probabilities = np.append(rings.probabilities[0] / 3, rings.probabilities)
    probabilities[1] -= probabilities[0]
    return staggered(counts, np.append(0.0, rings.radii), probabilities)


def _split(rings: Rings, index: int) -> Rings:
    taken = np.insert(np.arange(len(rings.counts)), index, index)
    counts, radii = rings.counts[taken], rings.radii[taken]
    probabilities = rings.probabilities[taken]
    pair = slice(index, index + 2)
    radii[index] = max(radii[index] - _SPACING / 2, 0.0)
    radii[index + 1] += min(_SPACING / 2, radii[index + 1] + 0.1)
    counts[pair] = apportion(rings.counts[index], radii[pair] + 0.2)
    probabilities[pair] *= counts[pair] / rings.counts[index]
    return staggered(counts, radii, probabilities)


def _merge_radii(
    radii: FloatArray, probabilities: FloatArray, spacing: float, max_rings: int
) -> tuple[FloatArray, FloatArray]:
    """Merges adjacent radii while they are too close or too many, by Ward's criterion."""
    while len(radii) > 2:
        gaps, joint = np.diff(radii), probabilities[1:] + probabilities[:-1]
        distortion = gaps**2 * probabilities[1:] * probabilities[:-1] / joint
        if len(radii) <= max_rings:
            distortion[gaps >= spacing] = np.inf
        if np.isinf(distortion[first := int(distortion.argmin())]):
            break
        pair = slice(first, first + 2)
        radius = np.sqrt(probabilities[pair] @ radii[pair] ** 2 / joint[first])
        radii, probabilities = np.delete(radii, first), np.delete(probabilities, first)
        radii[first], probabilities[first] = radius, joint[first]
    return radii, probabilities


def _spread_centre(rings: Rings, spacing: float) -> Rings:
    """Spreads points at the centre onto a small ring, since no gradient would separate them."""
    if rings.counts[0] == 1 or len(rings.counts) == 1:
        return rings
    radius = min(rings.counts[0] * spacing / (2 * np.pi), rings.radii[1] / 2)
    return replace(rings, radii=np.append(max(rings.radii[0], radius), rings.radii[1:]))
