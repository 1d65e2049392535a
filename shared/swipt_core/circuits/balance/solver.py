"""Harmonic balance by natural-parameter continuation in the drive, with adaptive harmonics."""

import math
from functools import cached_property

import numpy as np

from swipt_core.circuits.balance import device
from swipt_core.circuits.balance.fourier import transforms
from swipt_core.circuits.balance.network import LinearNetwork
from swipt_core.circuits.balance.newton import newton
from swipt_core.circuits.balance.stability import FloquetAnalysis
from swipt_core.circuits.balance.state import State, resampled, shape_change, with_harmonics
from swipt_core.circuits.wiring.antenna import reflection_at_source
from swipt_core.circuits.wiring.connectivity import junctions_of
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.junction import temperature_fault
from swipt_core.circuits.wiring.small_signal import source_peak_v
from swipt_core.errors import InputError
from swipt_core.schema import FloatArray

MAX_HARMONICS = 512
MAX_JUNCTIONS = 64
TOLERANCE = 1e-3
"""How far the output may move when the harmonics are doubled for the last time."""

_MAX_UNKNOWNS = 9000
_MIN_HARMONICS = 2
_CONTINUATION_HARMONICS = 8
_RETRY_HARMONICS = (16, 64)
_DENSE_UNKNOWNS = 40
_LINEAR_SWING_V = 0.05
_LONGEST_STEP = math.log(10) * 4 / 20
"""4 dB, in the logarithm of the amplitude."""
_LONGEST_CLAMP_STEP_V = 0.3
_SHORTEST_STEP, _STEP_OVER_FOLD = 1 / 32, 1 / 8
"""As fractions of the longest step."""
_MAX_SHAPE_CHANGE = 0.5
"""A step that changes the waveforms' shape by more may have left its branch."""
_DAMPING_S = 1e-2
_ITERATIONS, _MORE_ITERATIONS, _DAMPED_ITERATIONS = 15, 50, 250


def unsupported_reason(rectenna: Rectenna) -> str | None:
    """Why the solver cannot take this rectenna, if it cannot."""
    junctions = junctions_of(rectenna)
    for junction in junctions:
        if unknown := sorted(junction.parameters.keys() - device.KNOWN_PARAMETERS):
            return f"Harmonic balance lacks the parameter {unknown[0]} of {junction.label}."
    if not 0 < len(junctions) <= MAX_JUNCTIONS:
        return f"Harmonic balance takes 1 to {MAX_JUNCTIONS} junctions, not {len(junctions)}."
    return temperature_fault(rectenna)


class Balance:
    """A rectenna, prepared for many drives.

    With `clamped`, a voltage source replaces the load. `harmonics` fixes their number, which makes
    results smooth in every parameter, but leaves their accuracy unchecked.
    """

    def __init__(
        self,
        rectenna: Rectenna,
        clamped: bool = False,
        harmonics: int | None = None,
        tolerance: float = TOLERANCE,
    ) -> None:
        if reason := unsupported_reason(rectenna):
            raise InputError(reason)
        self.rectenna, self.clamped = rectenna, clamped
        self._fixed, self._tolerance = harmonics, tolerance
        self._network = LinearNetwork(rectenna, clamped)
        junctions = junctions_of(rectenna)
        constants = [device.device_constants(each, rectenna.temperature_c) for each in junctions]
        self._devices = np.array(constants)
        self._source_gain = source_peak_v(rectenna, 1.0)
        self._coupled: dict[int, int] = {}

    def solve(
        self, amplitude_sqrt_w: float, start: State | None = None, clamp_v: float = 0.0
    ) -> State:
        """The state that is reached from `start`, or from rest.

        `start` may come from a similar rectenna with as many junctions.
        """
        drive = float(amplitude_sqrt_w), float(clamp_v)
        if start is not None and start.converged and start.amplitude_sqrt_w > 0:
            state = self._refine(self._continue(start.coarse or start, *drive), start)
        else:
            state = self._refine(self._from_rest(*drive, _CONTINUATION_HARMONICS), None)
        # Too few harmonics can make folds that the circuit does not have.
        for harmonics in _RETRY_HARMONICS[: 1 if self._fixed else None]:
            if state.converged or not self._size_allows(2 * state.harmonics):
                break
            if self._size_allows(2 * harmonics):
                state = self._refine(self._from_rest(*drive, harmonics), None)
        return state

    def sketch(self, amplitude_sqrt_w: float, start: State) -> State:
        """As `solve`, but quick and rough: with few harmonics, and no test of their number."""
        harmonics = min(self._fixed or _CONTINUATION_HARMONICS, _CONTINUATION_HARMONICS)
        if start.harmonics != harmonics:
            start = with_harmonics(start.coarse or start, harmonics)
        return self._continue(start, float(amplitude_sqrt_w), start.clamp_v, harmonics)

    def growth(self, state: State) -> float:
        """How fast a disturbance grows, in nepers a cycle: see `stability.UNSTABLE_GROWTH`."""
        return self._stability.growth(state.volts)

    def levels_v(self, state: State) -> dict[str, float]:
        """Each node's DC voltage."""
        return self._network.levels_v(state.volts.mean(axis=0), state.clamp_v)

    def breakdown_share(self, state: State) -> float:
        """The largest ratio of a junction's peak reverse voltage to its breakdown voltage."""
        return float((-state.volts.min(axis=0) / self._devices[:, device.BREAKDOWN]).max())

    @cached_property
    def _stability(self) -> FloquetAnalysis:
        return FloquetAnalysis(self.rectenna, self._network, self._devices, self.clamped)

    @cached_property
    def _linear_amplitude(self) -> float:
        """The amplitude up to which the junctions are nearly linear."""
        count, devices = len(self._devices), self._devices
        gains = self._network.transfer(self._fixed or 2 * _CONTINUATION_HARMONICS)[1, :count]
        conductance_s = devices[:, device.SATURATION] / devices[:, device.SLOPE] + 1e-12
        susceptance_s = self._network.omega * devices[:, device.CAPACITANCE]
        system = np.diag(conductance_s + 1j * susceptance_s) - gains[:, :-1]
        swing_v = np.abs(np.linalg.solve(system, gains[:, -1])).max() * self._source_gain
        return float(_LINEAR_SWING_V / swing_v) if swing_v > 0 else math.inf

    def _size_allows(self, harmonics: int) -> bool:
        return harmonics <= MAX_HARMONICS and 2 * harmonics * len(self._devices) <= _MAX_UNKNOWNS

    def _from_rest(self, amplitude: float, clamp_v: float, harmonics: int) -> State:
        weak = min(amplitude, self._linear_amplitude)
        if weak == amplitude and harmonics == _CONTINUATION_HARMONICS:
            harmonics = _MIN_HARMONICS
        rest = np.zeros((2 * (self._fixed or harmonics) + 1, len(self._devices)))
        first = self._newton(weak, clamp_v, rest, rest, _MORE_ITERATIONS)
        return first if weak == amplitude else self._continue(first, amplitude, clamp_v)

    def _newton(
        self, amplitude: float, clamp_v: float, base_v: FloatArray, guess_v: FloatArray, limit: int
    ) -> State:
        """At most `limit` iterations from `base_v`. `_DAMPED_ITERATIONS` also turns damping on."""
        harmonics, volts = len(base_v) // 2, base_v.copy()
        coupled = self._coupled.get(harmonics) or max(_DENSE_UNKNOWNS // (2 * volts.shape[1]), 2)
        source_v = self._source_gain * amplitude
        converged, coupled, current_a, rf_v = newton(
            self._devices,
            self._network.transfer(harmonics),
            self._network.omega,
            *transforms(harmonics),
            source_v,
            clamp_v,
            abs(clamp_v) / self.rectenna.load_ohm,
            volts,
            guess_v,
            min(coupled, harmonics),
            limit,
            _DAMPING_S if limit == _DAMPED_ITERATIONS else 0.0,
        )
        if converged:
            self._coupled[harmonics] = coupled
        reflection = reflection_at_source(rf_v, source_v) if source_v else complex(math.nan)
        return State(amplitude, clamp_v, volts, current_a, reflection, converged)

    def _step(self, here: State, amplitude: float, clamp_v: float, limit: int) -> State:
        log_gain = math.log(amplitude / here.amplitude_sqrt_w)
        guess_v = here.volts if here.trend_v is None else here.volts + log_gain * here.trend_v
        there = self._newton(amplitude, clamp_v, here.volts, guess_v, limit)
        if there.converged and abs(log_gain) > 1e-6 and clamp_v == here.clamp_v:
            there.trend_v = (there.volts - here.volts) / log_gain
        return there

    def _continue(self, here: State, amplitude: float, clamp_v: float, harmonics: int = 0) -> State:
        """Predictor-corrector steps that stay on one branch, and damped ones over a fold."""
        if not here.converged or amplitude <= 0:
            return State(amplitude, clamp_v, here.volts, math.nan, complex(math.nan), False)
        log_gain, shift_v = math.log(amplitude / here.amplitude_sqrt_w), clamp_v - here.clamp_v
        max_shift_v = _LONGEST_CLAMP_STEP_V + 0.3 * abs(clamp_v)
        length = max(abs(log_gain) / _LONGEST_STEP, abs(shift_v) / max_shift_v, 1e-9)
        enough = max(here.harmonics, _CONTINUATION_HARMONICS if length > 1 else 0)
        here = with_harmonics(here, harmonics or self._fixed or enough)

        def drive(remaining: float) -> tuple[float, float]:
            volts = clamp_v - shift_v * remaining / length
            return amplitude * math.exp(-log_gain * remaining / length), volts

        remaining, step = length, 1.0
        while True:
            step = min(step, remaining)
            there = self._step(here, *drive(remaining - step), _ITERATIONS)
            near = there.converged and (
                self.clamped or shape_change(here, there) < _MAX_SHAPE_CHANGE
            )
            if step > _SHORTEST_STEP and not near:
                step /= 2
                continue
            if not there.converged:
                here.trend_v, step = None, min(_STEP_OVER_FOLD, remaining)
                there = self._step(here, *drive(remaining - step), _DAMPED_ITERATIONS)
                there.trend_v = None
            if step == remaining or not there.converged:
                return there
            here, remaining, step = there, remaining - step, min(2 * step, 1.0)

    def _refine(self, coarse: State, start: State | None) -> State:
        """Double the harmonics until the output and the reflection converge."""
        if self._fixed or not coarse.converged:
            return coarse
        drive = coarse.amplitude_sqrt_w, coarse.clamp_v
        while True:
            harmonics = 2 * coarse.harmonics
            if not self._size_allows(harmonics):
                coarse.converged = False
                return coarse
            base_v = guess_v = resampled(coarse.volts, harmonics)
            if start is not None and start.coarse and start.harmonics == harmonics:
                guess_v = base_v + start.volts - resampled(start.coarse.volts, harmonics)
            fine = self._newton(*drive, base_v, guess_v, _MORE_ITERATIONS)
            if not fine.converged:
                fine = self._newton(*drive, base_v, base_v, _DAMPED_ITERATIONS)
            if not fine.converged:
                return fine
            scale_a = abs(fine.current_a) + abs(fine.clamp_v) / self.rectenna.load_ohm
            allowed_a = self._tolerance * scale_a + 1e-20
            reflection_moved = abs(fine.reflection - coarse.reflection) > 2 * self._tolerance
            if abs(fine.current_a - coarse.current_a) <= allowed_a and not reflection_moved:
                fine.coarse = coarse
                return fine
            coarse = fine
