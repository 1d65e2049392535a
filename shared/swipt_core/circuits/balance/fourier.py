"""The real discrete Fourier transform of 2H + 1 evenly spaced samples, as matrices.

A spectrum's rows are the mean, then the real and imaginary part of each harmonic's coefficient.
A coefficient is half a phasor. At these lengths a matrix product beats the FFT.
"""

import functools

import numpy as np

from swipt_core.schema import FloatArray


def synthesis(harmonics: int, cycles: FloatArray) -> FloatArray:
    """[times, spectrum]: the waveform at times that are given in cycles."""
    angles = 2 * np.pi * np.outer(cycles, np.arange(1, harmonics + 1))
    matrix = np.ones((len(cycles), 2 * harmonics + 1))
    matrix[:, 1::2], matrix[:, 2::2] = 2 * np.cos(angles), -2 * np.sin(angles)
    return matrix


@functools.lru_cache(32)
def transforms(harmonics: int) -> tuple[FloatArray, FloatArray]:
    """The matrices from samples to spectrum, and back."""
    count = 2 * harmonics + 1
    to_samples = synthesis(harmonics, np.arange(count) / count)
    to_spectrum = np.ascontiguousarray(to_samples.T) / (2 * count)
    to_spectrum[0] *= 2
    return to_spectrum, to_samples


@functools.lru_cache(64)
def resampling(count: int, harmonics: int) -> FloatArray:
    """The matrix from `count` samples to those of another number of harmonics."""
    shared = min(count, 2 * harmonics + 1)
    return transforms(harmonics)[1][:, :shared] @ transforms(count // 2)[0][:shared]
