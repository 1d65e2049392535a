"""The stability of a periodic state, from its largest Floquet multiplier.

Harmonic balance finds unstable states too. The monodromy matrix carries small changes of every
charge and flux through one cycle, by a two-stage L-stable SDIRK method. Its spectral radius shows
folds, subharmonics and oscillations at any other frequency alike.
"""

import functools
import math

import numpy as np

from swipt_core.circuits.balance.dense import factorise, substitute
from swipt_core.circuits.balance.device import evaluate
from swipt_core.circuits.balance.fourier import synthesis, transforms
from swipt_core.circuits.balance.network import LinearNetwork, ladder_sections
from swipt_core.circuits.wiring.connectivity import lines_of
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.jit import entry, inner
from swipt_core.schema import FloatArray

UNSTABLE_GROWTH = 1e-7
"""A slower growth in each cycle cannot be told from rounding."""

_SDIRK_GAMMA = 1 - math.sqrt(0.5)
_MIN_STEPS = 32
_MAX_LINE_SECTIONS = 100
_SQUARINGS = 30


class FloquetAnalysis:
    def __init__(
        self, rectenna: Rectenna, network: LinearNetwork, devices: FloatArray, clamped: bool
    ):
        sections = sum(ladder_sections(line, rectenna.carrier_hz) for line in lines_of(rectenna))
        self._tractable = sections <= _MAX_LINE_SECTIONS
        self._network = network
        if sections and self._tractable:
            self._network = LinearNetwork(rectenna, clamped, lumped=True)
        self._devices = devices
        self._stages: dict[int, tuple[float, FloatArray]] = {}

    def growth(self, volts: FloatArray) -> float:
        """The logarithm of the largest multiplier. NaN where the lines are too long to lump."""
        if not self._tractable:
            return math.nan
        steps = max(_MIN_STEPS, len(volts) - 1)
        if steps not in self._stages:
            self._stages[steps] = self._stage(steps)
        staged_v = _to_stages(len(volts), steps) @ volts
        return _growth(self._devices, *self._stages[steps], volts, staged_v)

    def _stage(self, steps: int) -> tuple[float, FloatArray]:
        """1/(γ·h), and the map from past charges and junction voltages to charges and currents."""
        network = self._network
        rate = steps * network.omega / (2 * math.pi * _SDIRK_GAMMA)
        storage_rows = np.flatnonzero(network.dynamic.any(axis=1))
        unit = np.eye(len(network.static))
        sources = np.hstack([rate * unit[:, storage_rows], unit[:, network.ports]])
        unknowns = np.linalg.solve(network.static + rate * network.dynamic, sources)
        return rate, np.vstack([network.dynamic[storage_rows] @ unknowns, unknowns[network.ports]])


@functools.lru_cache(32)
def _to_stages(samples: int, steps: int) -> FloatArray:
    cycles = (np.arange(steps)[:, None] + [_SDIRK_GAMMA, 1.0]).ravel() / steps
    return synthesis(samples // 2, cycles) @ transforms(samples // 2)[0]


@inner
def _log_spectral_radius(matrix: FloatArray) -> float:
    """By Gelfand's formula, with repeated squaring. A power of norm below one proves decay."""
    spare = np.empty(matrix.shape)
    log_norm, rate = 0.0, 0.0
    for squaring in range(_SQUARINGS):
        norm = 1e-300
        for value in matrix.ravel():
            norm += abs(value)
        rate = (log_norm + math.log(norm)) * 2.0 ** (1 - squaring)
        log_norm = 2 * log_norm + math.log(norm)
        if log_norm < 0:
            return log_norm * 2.0**-squaring
        for i in range(len(matrix)):
            for j in range(len(matrix)):
                matrix[i, j] /= norm
        np.dot(matrix, matrix, spare)
        matrix, spare = spare, matrix
    return rate


@entry
def _growth(
    devices: FloatArray, rate: float, stage: FloatArray, volts: FloatArray, staged_v: FloatArray
) -> float:
    size, count = len(stage), len(devices)
    linear = size - count
    lowest_v, highest_v = np.zeros(count), np.zeros(count)
    for n in range(len(volts)):
        for p in range(count):
            lowest_v[p] = min(lowest_v[p], volts[n, p])
            highest_v[p] = max(highest_v[p], volts[n, p])
    monodromy, history = np.zeros((size, size)), np.zeros((size, size))
    ports, pivots = np.empty((count, count)), np.empty(count, np.int64)
    inverse, farads = np.empty((count, count)), np.empty(count)
    from_storage, from_junctions = np.zeros((size, size)), np.empty((size, count))
    undriven, driven = np.empty((size, size)), np.empty((size, size))
    junctions_v = np.empty((count, size))
    for i in range(size):
        monodromy[i, i] = history[i, i] = 1.0
        for j in range(linear):
            from_storage[i, j] = stage[i, j]
        for p in range(count):
            from_junctions[i, p] = stage[i, linear + p] if i < linear else 0.0
            from_storage[linear + p, linear + p] = rate
    flat_monodromy, flat_history = monodromy.ravel(), history.ravel()
    flat_undriven, flat_driven = undriven.ravel(), driven.ravel()
    for n in range(len(staged_v)):
        for p in range(count):
            # The Fourier series overshoots between samples, which an exponential would magnify.
            at_v = min(max(staged_v[n, p], lowest_v[p]), highest_v[p])
            _, _, siemens, farads[p] = evaluate(devices[p], at_v)
            for q in range(count):
                ports[q, p], inverse[p, q] = -stage[linear + p, linear + q], 0.0
            ports[p, p] += siemens + rate * farads[p]
            inverse[p, p] = 1.0
        factorise(ports, pivots)
        for p in range(count):
            substitute(ports, pivots, inverse[p])
        np.dot(from_storage, history, undriven)
        np.dot(inverse, undriven[linear:], junctions_v)
        for p in range(count):
            from_junctions[linear + p, p] = farads[p]
        np.dot(from_junctions, junctions_v, driven)
        for i in range(linear * size):
            flat_driven[i] += flat_undriven[i]
        weight = 1.0 if n % 2 else 1 / _SDIRK_GAMMA - 1
        for i in range(size * size):
            flat_history[i] = flat_monodromy[i] + weight * (flat_driven[i] - flat_monodromy[i])
        for i in range(size * size if n % 2 else 0):
            flat_monodromy[i] = flat_history[i]
    return _log_spectral_radius(monodromy)
