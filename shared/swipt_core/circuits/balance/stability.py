"""Whether a circuit would stay in a periodic state: harmonic balance finds unstable ones too.

Small changes of every charge and flux are carried through one cycle, by a two-stage L-stable
Runge–Kutta rule. The largest Floquet multiplier of that map shows folds, subharmonics and
oscillations at any other frequency alike.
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

_STAGE = 1 - math.sqrt(0.5)
_LEAST_STEPS = 32
_MOST_LINE_SECTIONS = 100
_SQUARINGS = 30


class Stability:
    def __init__(
        self, rectenna: Rectenna, network: LinearNetwork, devices: FloatArray, clamped: bool
    ):
        sections = sum(ladder_sections(line, rectenna.carrier_hz) for line in lines_of(rectenna))
        self._known = sections <= _MOST_LINE_SECTIONS
        self._network = network
        if sections and self._known:
            self._network = LinearNetwork(rectenna, clamped, lumped=True)
        self._devices = devices
        self._stages: dict[int, tuple[float, FloatArray]] = {}

    def growth(self, volts: FloatArray) -> float:
        """The logarithm of the largest multiplier. NaN where the lines are too long to follow."""
        if not self._known:
            return math.nan
        steps = max(_LEAST_STEPS, len(volts) - 1)
        if steps not in self._stages:
            self._stages[steps] = self._stage(steps)
        staged_v = _to_stages(len(volts), steps) @ volts
        return _growth(self._devices, *self._stages[steps], volts, staged_v)

    def _stage(self, steps: int) -> tuple[float, FloatArray]:
        """Its rate, and the map from old charges and junction voltages to charges and currents."""
        network = self._network
        rate = steps * network.omega / (2 * math.pi * _STAGE)
        stores = np.flatnonzero(network.dynamic.any(axis=1))
        unit = np.eye(len(network.static))
        sources = np.hstack([rate * unit[:, stores], unit[:, network.ports]])
        unknowns = np.linalg.solve(network.static + rate * network.dynamic, sources)
        return rate, np.vstack([network.dynamic[stores] @ unknowns, unknowns[network.ports]])


@functools.lru_cache(32)
def _to_stages(samples: int, steps: int) -> FloatArray:
    cycles = (np.arange(steps)[:, None] + [_STAGE, 1.0]).ravel() / steps
    return synthesis(samples // 2, cycles) @ transforms(samples // 2)[0]


@inner
def _log_spectral_radius(matrix: FloatArray) -> float:
    """From the growth of its powers. A power whose entries sum to under one proves decay."""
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
            lowest_v[p], highest_v[p] = (
                min(lowest_v[p], volts[n, p]),
                max(highest_v[p], volts[n, p]),
            )
    state, old, fresh = np.zeros((size, size)), np.zeros((size, size)), np.empty((size, size))
    ports, pivots = np.empty((count, count)), np.empty(count, np.int64)
    inverse, farads = np.empty((count, count)), np.empty(count)
    from_stores, from_junctions = np.zeros((size, size)), np.empty((size, count))
    driven, junctions_v = np.empty((size, size)), np.empty((count, size))
    for i in range(size):
        state[i, i] = old[i, i] = 1.0
        for j in range(linear):
            from_stores[i, j] = stage[i, j]
        for p in range(count):
            from_junctions[i, p] = stage[i, linear + p] if i < linear else 0.0
            from_stores[linear + p, linear + p] = rate
    flat_state, flat_old = state.ravel(), old.ravel()
    flat_fresh, flat_driven = fresh.ravel(), driven.ravel()
    for n in range(len(staged_v)):
        for p in range(count):
            # Between samples the series overshoots, which an exponential would magnify.
            at_v = min(max(staged_v[n, p], lowest_v[p]), highest_v[p])
            _, _, siemens, farads[p] = evaluate(devices[p], at_v)
            for q in range(count):
                ports[q, p], inverse[p, q] = -stage[linear + p, linear + q], 0.0
            ports[p, p] += siemens + rate * farads[p]
            inverse[p, p] = 1.0
        factorise(ports, pivots)
        for p in range(count):
            substitute(ports, pivots, inverse[p])
        np.dot(from_stores, old, fresh)
        np.dot(inverse, fresh[linear:], junctions_v)
        for p in range(count):
            from_junctions[linear + p, p] = farads[p]
        np.dot(from_junctions, junctions_v, driven)
        for i in range(linear * size):
            flat_driven[i] += flat_fresh[i]
        weight = 1.0 if n % 2 else 1 / _STAGE - 1
        for i in range(size * size):
            flat_old[i] = flat_state[i] + weight * (flat_driven[i] - flat_state[i])
        for i in range(size * size if n % 2 else 0):
            flat_state[i] = flat_old[i]
    return _log_spectral_radius(state)
