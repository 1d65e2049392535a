"""A periodic steady state as time samples, with Fourier resampling and a distance between two."""

import math
from dataclasses import dataclass

import numpy as np

from swipt_core.circuits.balance.fourier import resampling
from swipt_core.schema import FloatArray


@dataclass(slots=True)
class State:
    """One periodic state. Where it has not `converged`, its numbers mean nothing."""

    amplitude_sqrt_w: float
    clamp_v: float
    volts: FloatArray
    """[2·harmonics + 1, junctions]: each junction's voltage through a cycle, inside its RS."""
    current_a: float
    """The DC current into the load or the clamp."""
    reflection: complex
    """Γ at the source's resistor."""
    converged: bool
    coarse: "State | None" = None
    """The same state at half the harmonics, from which the next drive starts."""
    trend_v: FloatArray | None = None
    """The secant predictor of continuation: the change of `volts` with ln(amplitude)."""

    @property
    def harmonics(self) -> int:
        return len(self.volts) // 2


def shape_change(here: State, there: State) -> float:
    """The change of shape: the waveforms' relative RMS distance, once scaled to the same drive."""
    before_v = with_harmonics(here, there.harmonics).volts
    gain = there.amplitude_sqrt_w / here.amplitude_sqrt_w
    before, after = gain**2 * np.vdot(before_v, before_v), np.vdot(there.volts, there.volts)
    change = before + after - 2 * gain * np.vdot(before_v, there.volts)
    return math.sqrt(abs(change) / max(before, after, 1e-300))


def with_harmonics(state: State, harmonics: int) -> State:
    """The state resampled, as an initial guess at another number of harmonics."""
    if harmonics == state.harmonics:
        return state
    volts = resampled(state.volts, harmonics)
    return State(state.amplitude_sqrt_w, state.clamp_v, volts, math.nan, 0j, True)


def resampled(volts: FloatArray, harmonics: int) -> FloatArray:
    """Without the overshoot between samples, which an exponential would magnify."""
    return (resampling(len(volts), harmonics) @ volts).clip(volts.min(axis=0), volts.max(axis=0))
