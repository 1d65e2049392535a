"""A periodic complex baseband signal: its envelope by FFT interpolation, and its periodogram."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import fft
from scipy.signal import resample

from swipt_core.schema import FloatArray
from swipt_core.staged import with_progress

ComplexSamples = NDArray[np.complexfloating]

_LEVELS = 2**16
_SHORT_SAMPLES = 4096
"""Up to this many samples are resampled in one piece, which is exact."""
_MARGIN = 512
_BLOCK = 2**14 - 2 * _MARGIN
_TAPER = np.sin(np.linspace(0, np.pi / 2, _MARGIN // 2, dtype=np.float32)) ** 2
_SPECTRUM_BLOCK = 2**17
_RECTANGLE_STEPS = 32
_QUANTILES = (np.arange(100) + 0.5) / 100


@dataclass(frozen=True)
class SampledEnvelope:
    """One period of |x(t)|², held for a step at a time: step n has `levels[codes[n]]`.

    Two bytes a step let the longest recording fit in memory, and a harvester is looked up once
    for each level instead of once for each step.
    """

    levels: FloatArray
    """Powers, as multiples of the signal's nominal power."""
    codes: NDArray[np.uint16]
    step_s: float

    @classmethod
    def of(cls, powers: FloatArray, step_s: float) -> "SampledEnvelope":
        """For up to 65,536 steps."""
        assert len(powers) <= _LEVELS
        return cls(powers, np.arange(len(powers), dtype=np.uint16), step_s)

    @property
    def period_s(self) -> float:
        return len(self.codes) * self.step_s

    @cached_property
    def shares(self) -> FloatArray:
        """The fraction of the time spent at each level."""
        blocks = np.array_split(self.codes, 1 + len(self.codes) // 2**20)
        counts = sum(np.bincount(block, minlength=len(self.levels)) for block in blocks)
        return np.asarray(counts) / len(self.codes)

    @cached_property
    def mean(self) -> float:
        return float(self.shares @ self.levels)

    @property
    def peak(self) -> float:
        return float(self.levels.max())

    @property
    def papr_db(self) -> float:
        return max(0.0, float(10 * np.log10(self.peak / self.mean)))

    @property
    def energy_drift_s(self) -> float:
        """How far the energy so far strays from that of a constant power, as a time."""
        surplus, lowest, highest = 0.0, 0.0, 0.0
        for block in np.array_split(self.codes, 1 + len(self.codes) // 2**20):
            running = surplus + np.cumsum(self.levels[block] / self.mean - 1)
            surplus, lowest, highest = (
                running[-1],
                min(lowest, running.min()),
                max(highest, running.max()),
            )
        return float((highest - lowest) * self.step_s)

    def condensed(self, count: int) -> "SampledEnvelope":
        """At most this many quantiles of the levels, for means over time that need not be exact."""
        if len(self.codes) <= count:
            return self
        order = np.argsort(self.levels)
        chosen = np.searchsorted(np.cumsum(self.shares[order]), (np.arange(count) + 0.5) / count)
        return SampledEnvelope.of(self.levels[order[chosen]], self.period_s / count)

    @property
    def peak_step(self) -> int:
        # A long envelope is quantised to ascending levels. A short one has a level for each step.
        is_quantized = len(self.codes) > _LEVELS
        return int(np.argmax(self.codes if is_quantized else self.levels))


@dataclass(frozen=True)
class Waveform:
    samples: ComplexSamples
    """One period. The mean of |x|² is one, times the gain of any channel."""
    sample_rate_hz: float
    oversampling: int
    """Steps of the envelope for each sample. Peaks lie between the samples."""
    is_rectangular: bool = False
    """Each sample is held, instead of standing for a band-limited signal."""
    repeats: int = 1
    """How often the envelope repeats within `samples`."""

    def resampled(self, first: int, count: int, factor: int) -> ComplexSamples:
        """`count` samples from `first` on, cyclically, with `factor` values for each."""
        if self.is_rectangular:
            return np.repeat(self._cyclic(first, count), factor)
        if len(self.samples) <= _SHORT_SAMPLES:
            fine = resample(self.samples, len(self.samples) * factor)
            return fine[np.arange(first * factor, (first + count) * factor) % len(fine)]
        block = self._cyclic(first - _MARGIN, fft.next_fast_len(count + 2 * _MARGIN))
        block[: len(_TAPER)] *= _TAPER
        block[-len(_TAPER) :] *= _TAPER[::-1]
        return resample(block, len(block) * factor)[_MARGIN * factor : (_MARGIN + count) * factor]

    def envelope(self, share_of_task: float = 0.0) -> SampledEnvelope:
        """A task that starts with this gives its share, so that its progress can be reported."""
        count, factor = len(self.samples) // self.repeats, self.oversampling
        step_s = 1 / (self.sample_rate_hz * factor)
        if count * factor <= _LEVELS:
            magnitudes = np.concatenate(list(self._magnitudes()), dtype=float)
            return SampledEnvelope.of(magnitudes**2, step_s)
        codes = np.empty(count * factor, np.uint16)
        blocks = np.split(codes, range(_BLOCK * factor, len(codes), _BLOCK * factor))
        peaks = []
        # The peak is known only at the end, so each block is first quantised against its own.
        counted = with_progress(blocks, last=share_of_task) if share_of_task else blocks
        for block, magnitudes in zip(counted, self._magnitudes(), strict=True):
            peaks.append(max(float(magnitudes.max()), 1e-30))
            block[:] = np.rint(magnitudes * ((_LEVELS - 1) / peaks[-1]))
        highest = max(peaks)
        for peak, block in zip(peaks, blocks, strict=True):
            block[:] = np.rint(block * np.float32(peak / highest))
        return SampledEnvelope(np.linspace(0, highest, _LEVELS) ** 2, codes, step_s)

    def peak(self) -> float:
        """As `envelope().peak`, without the memory that a long envelope takes."""
        return max(float(magnitudes.max()) for magnitudes in self._magnitudes()) ** 2

    @cached_property
    def offsets_hz(self) -> FloatArray:
        """The power spectrum's 100 mid-percentiles, as ascending offsets from the carrier."""
        samples, rate_hz = self.samples, self.sample_rate_hz
        if self.is_rectangular:
            samples = np.repeat(samples[:_SHORT_SAMPLES], _RECTANGLE_STEPS)
            rate_hz *= _RECTANGLE_STEPS
        size = min(len(samples), _SPECTRUM_BLOCK)
        spectrum = np.zeros(size)
        for first in range(0, len(samples), size):
            spectrum += np.abs(fft.fft(samples[first : first + size], size)) ** 2
        cumulative = np.cumsum(fft.fftshift(spectrum))
        bins = np.searchsorted(cumulative, _QUANTILES * cumulative[-1])
        return (bins - size // 2) * rate_hz / size

    @property
    def bandwidth_hz(self) -> float:
        """The occupied bandwidth, which holds 99 % of the power."""
        return float(np.ptp(self.offsets_hz))

    def _magnitudes(self) -> Iterator[FloatArray]:
        count = len(self.samples) // self.repeats
        for first in range(0, count, _BLOCK):
            yield np.abs(self.resampled(first, min(_BLOCK, count - first), self.oversampling))

    def _cyclic(self, first: int, count: int) -> ComplexSamples:
        return self.samples[np.arange(first, first + count) % len(self.samples)]


def at_unit_power(samples: ComplexSamples, overwrite: bool = False) -> ComplexSamples:
    """The power is summed in blocks, so a long recording is never copied in double precision."""
    blocks = np.array_split(samples, 1 + len(samples) // 2**16)
    energy = sum(float(np.sum(np.abs(block.astype(complex)) ** 2)) for block in blocks)
    return np.divide(samples, (energy / len(samples)) ** 0.5, out=samples if overwrite else None)
