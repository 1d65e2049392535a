"""APSK as rings of evenly spaced points, and the limits that a link sets on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from swipt_core.constellations.families import ComplexArray
from swipt_core.constellations.rate import EXACT, Lattice, MutualInformation, finite_rate
from swipt_core.constellations.results import Ring
from swipt_core.errors import InputError
from swipt_core.harvesters.protocol import Harvester
from swipt_core.link.budget import mean_gains, receiver_noise_w
from swipt_core.link.description import Link
from swipt_core.schema import FloatArray
from swipt_core.units import dbm_to_w

# Keeps rounding from taking a signal past a limit.
_BACK_OFF = 1 - 1e-12


@dataclass(frozen=True)
class Limits:
    """A link's peak and RMS limits on the received amplitude, in RMS noise amplitudes."""

    peak: float
    rms: float
    sent_sqrt_w: float
    """The transmit amplitude that is received as one RMS noise amplitude."""
    harvested_sqrt_w: float
    """The amplitude that the harvester then receives."""

    @classmethod
    def of(cls, link: Link, carrier_hz: float) -> Self:
        if link.is_shared:
            raise InputError(
                f"A constellation is scored with an antenna each for the receiver and the "
                f"harvester, not under {link.sharing}. Set sharing to 'separate', or compute a "
                "region, which finds the best harvester_share.",
                ("link", "sharing"),
            )
        gains = mean_gains(link, carrier_hz)
        unit_w = receiver_noise_w(link) / gains.receiver
        peak_w = dbm_to_w(link.peak_power_dbm)
        average_w = min(dbm_to_w(link.average_power_dbm), peak_w)
        powers = (peak_w / unit_w, average_w / unit_w, unit_w, unit_w * gains.harvester)
        return cls(*map(math.sqrt, powers))

    def at_harvester_sqrt_w(self, amplitudes: FloatArray, harvester: Harvester) -> FloatArray:
        """Clipped to the harvester's range, which even a valid link can exceed by rounding."""
        return np.minimum(amplitudes * self.harvested_sqrt_w, harvester.max_amplitude_sqrt_w)

    def headroom(self, amplitudes: FloatArray, probabilities: FloatArray) -> float:
        """The largest factor on these amplitudes that both limits allow."""
        rms = math.sqrt(probabilities @ amplitudes**2)
        used = max(float(amplitudes.max()) / self.peak, rms / self.rms, 1e-300)
        return _BACK_OFF / used


@dataclass(frozen=True)
class Rings:
    counts: NDArray[np.int64]
    radii: FloatArray
    """As received, in RMS noise amplitudes."""
    probabilities: FloatArray
    """The probability of each whole ring. Its points are equally likely."""
    phases_rad: FloatArray
    """The angle of each ring's first point."""

    @classmethod
    def of(cls, rings: Sequence[Ring], limits: Limits) -> Self:
        rows = [(r.points, r.radius_sqrt_w, r.probability, r.phase_rad) for r in rings]
        counts, radii_sqrt_w, probabilities, phases_rad = map(np.array, zip(*rows, strict=True))
        return cls(counts, radii_sqrt_w / limits.sent_sqrt_w, probabilities, phases_rad)

    def described(self, limits: Limits) -> list[Ring]:
        phases_rad = self.phases_rad % (2 * np.pi / self.counts)
        columns = (self.counts, self.radii * limits.sent_sqrt_w, self.probabilities, phases_rad)
        return [
            Ring(points=int(count), radius_sqrt_w=radius, probability=share, phase_rad=phase_rad)
            for count, radius, share, phase_rad in zip(*columns, strict=True)
        ]

    @property
    def owners(self) -> NDArray[np.intp]:
        """The index of each point's ring."""
        return np.repeat(np.arange(len(self.counts)), self.counts)

    @property
    def directions(self) -> ComplexArray:
        owners = self.owners
        positions = np.arange(len(owners)) - (np.cumsum(self.counts) - self.counts)[owners]
        return np.exp(1j * (self.phases_rad[owners] + 2 * np.pi * positions / self.counts[owners]))

    @property
    def points(self) -> ComplexArray:
        return np.repeat(self.radii, self.counts) * self.directions

    @property
    def point_probabilities(self) -> FloatArray:
        return np.repeat(self.probabilities / self.counts, self.counts)

    def rate(self, lattice: Lattice = EXACT) -> MutualInformation:
        return finite_rate(self.points, self.point_probabilities, lattice)

    def within(self, limits: Limits) -> Self:
        shrink = min(limits.headroom(self.radii, self.probabilities), 1.0)
        return replace(self, radii=self.radii * shrink)


def distinct_radii(
    points: ComplexArray, probabilities: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The ascending magnitudes and their probabilities, which are all that a harvester sees."""
    radii = np.abs(points)
    levels = np.round(radii / max(radii.max(), 1e-300), 12)
    _, firsts, ring_indices = np.unique(levels, return_index=True, return_inverse=True)
    return radii[firsts], np.bincount(ring_indices, probabilities).astype(float)


def staggered(counts: NDArray[np.int64], radii: FloatArray, probabilities: FloatArray) -> Rings:
    """Rotates every second ring by half its angular step, so that neighbours interleave."""
    phases_rad = np.pi * (np.arange(len(counts)) % 2) / counts
    return Rings(counts, radii, probabilities / probabilities.sum(), phases_rad)


def apportion(total: int, weights: NDArray[Any]) -> NDArray[np.int64]:
    """Divides `total` by the largest-remainder method, and gives every weight at least one."""
    quotas = total * weights / weights.sum()
    counts = np.maximum(np.floor(quotas), 1).astype(np.int64)
    while excess := counts.sum() - total:
        if excess < 0:
            counts[np.argmax(quotas - counts)] += 1
        else:
            counts[np.argmax(np.where(counts > 1, counts - quotas, -np.inf))] -= 1
    return counts
