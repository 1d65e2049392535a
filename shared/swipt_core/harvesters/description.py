"""Closed-form harvesters: each class holds its constants and its formula. None has memory."""

from typing import Literal

import numpy as np
from pydantic import Field

from swipt_core.schema import FloatArray, Spec
from swipt_core.units import NOMINAL_THERMAL_V


class ClosedForm(Spec):
    def formula_w(self, input_w: FloatArray) -> FloatArray:
        """The formula's load power without a cap, which may be more than the input."""
        raise NotImplementedError


class LinearModel(ClosedForm):
    """P = efficiency · P_in."""

    type: Literal["linear"]
    """Selects this harvester."""
    efficiency: float = Field(ge=1e-12, le=1)
    """Load power over input power, as a fraction."""

    def formula_w(self, input_w: FloatArray) -> FloatArray:
        return self.efficiency * input_w


class LogisticModel(ClosedForm):
    """The sigmoid of Boshkovska et al."""

    type: Literal["logistic"]
    """Selects this harvester."""
    saturation_w: float = Field(ge=1e-15, le=1e3)
    """M: the power at saturation, in watts."""
    steepness_per_w: float = Field(ge=1e-6, le=1e15)
    """a: the sigmoid's steepness, per watt of input."""
    midpoint_w: float = Field(ge=0, le=1e3)
    """b: the input power at the steepest point, in watts."""

    def formula_w(self, input_w: FloatArray) -> FloatArray:
        """(Ψ − MΩ)/(1 − Ω), rearranged so that a weak input loses no digits."""
        from scipy.special import expit

        sigmoid = expit(self.steepness_per_w * (input_w - self.midpoint_w))
        return -self.saturation_w * sigmoid * np.expm1(-self.steepness_per_w * input_w)


class DiodeModel(ClosedForm):
    """The single-diode rectifier of Morsi et al., perfectly matched and clipped at saturation."""

    type: Literal["diode"]
    """Selects this harvester."""
    b_per_sqrt_w: float = Field(ge=1e-3, le=1e7)
    """B, per √W: the junction's RF amplitude over N·V_T is B·√(2·P_in)."""
    saturation_w: float = Field(ge=1e-15, le=1e3)
    """The most power that the load gets, in watts."""
    saturation_current_a: float = Field(5e-6, ge=1e-18, le=1e-2)
    """The diode's IS, in amperes."""
    ideality: float = Field(1.05, ge=0.5, le=10)
    """The diode's N."""
    load_ohm: float = Field(1e4, ge=1, le=1e9)
    """The load's resistance."""

    def formula_w(self, input_w: FloatArray) -> FloatArray:
        """min(P_sat, u²·I_s²·R_L). u = W₀(a·eᵃ·I₀(x))/a − 1 solves a·u + ln(1 + u) = ln I₀(x)."""
        from scipy.special import i0e, wrightomega

        a = self.saturation_current_a * self.load_ohm / (self.ideality * NOMINAL_THERMAL_V)
        x = self.b_per_sqrt_w * np.sqrt(2 * input_w)
        log_bessel = np.where(x < 1e-2, x**2 / 4 * (1 - x**2 / 16), x + np.log(i0e(x)))
        current = np.maximum(wrightomega(np.log(a) + a + log_bessel) / a - 1, 0.0)
        # The subtraction above loses a weak input's digits; a Newton step restores them.
        current -= (a * current + np.log1p(current) - log_bessel) / (a + 1 / (1 + current))
        power_w = (current * self.saturation_current_a) ** 2 * self.load_ohm
        return np.where(input_w > 0, np.minimum(power_w, self.saturation_w), 0.0)


CLOSED_FORMS = (LinearModel, LogisticModel, DiodeModel)
