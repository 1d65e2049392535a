"""Physical constants, and conversions between decibels and SI units. An amplitude is in √W."""

from typing import TypeVar

import numpy as np

from swipt_core.schema import FloatArray

Value = TypeVar("Value", float, FloatArray)

SPEED_OF_LIGHT_M_PER_S = 299_792_458.0
ZERO_CELSIUS_K = 273.15
NOMINAL_TEMPERATURE_C = 27.0
_BOLTZMANN_V_PER_K = 8.617333262e-5


def db_to_ratio(level_db: Value) -> Value:
    return 10.0 ** (level_db / 10.0)


def dbm_to_w(power_dbm: Value) -> Value:
    return 1e-3 * db_to_ratio(power_dbm)


def w_to_dbm(power_w: Value) -> Value:
    return 10.0 * np.log10(power_w) + 30.0


def dbm_to_amplitude(power_dbm: Value) -> Value:
    return dbm_to_w(power_dbm) ** 0.5


def amplitude_to_dbm(amplitude_sqrt_w: Value) -> Value:
    return w_to_dbm(amplitude_sqrt_w * amplitude_sqrt_w)


def thermal_voltage_v(temperature_c: float = NOMINAL_TEMPERATURE_C) -> float:
    """kT/q."""
    return _BOLTZMANN_V_PER_K * (temperature_c + ZERO_CELSIUS_K)


NOMINAL_THERMAL_V = thermal_voltage_v()
