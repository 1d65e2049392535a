"""The range of inputs that formulas are fitted over."""

import math
from typing import NamedTuple

import numpy as np

from swipt_core.circuits.description import MAX_INPUT_DBM, MIN_INPUT_DBM
from swipt_core.errors import InputError
from swipt_core.formulas.settings import FormulaSettings
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.schema import Notice
from swipt_core.units import w_to_dbm

_DEFAULT_CIRCUIT_DBM = (-30.0, 5.0)
_MIN_DEFAULT_SPAN_DB = 10.0
LEAST_SPAN_DB = 1.0
# The ends of a curve may be typed as they are shown, to a few digits.
_ROUNDING_DB = 0.01


class InputRange(NamedTuple):
    min_dbm: float
    max_dbm: float


def circuit_range(settings: FormulaSettings) -> InputRange:
    low, high = settings.min_input_dbm, settings.max_input_dbm
    _check_within(settings, InputRange(MIN_INPUT_DBM, MAX_INPUT_DBM), "Circuits are simulated")
    if low is None:
        ceiling_dbm = math.inf if high is None else high - _MIN_DEFAULT_SPAN_DB
        low = max(min(_DEFAULT_CIRCUIT_DBM[0], ceiling_dbm), MIN_INPUT_DBM)
    if high is None:
        high = min(max(_DEFAULT_CIRCUIT_DBM[1], low + _MIN_DEFAULT_SPAN_DB), MAX_INPUT_DBM)
    return _wide_enough(low, high)


def curve_range(settings: FormulaSettings, curve: SteadyCurve) -> tuple[InputRange, list[Notice]]:
    """A relative error has no meaning at zero power, so the range starts above any such point."""
    inputs_dbm = w_to_dbm(curve.input_w).round(9)
    whole = InputRange(float(inputs_dbm[0]), float(inputs_dbm[-1]))
    _check_within(settings, whole, "This curve runs")
    low = whole.min_dbm if settings.min_input_dbm is None else settings.min_input_dbm
    high = whole.max_dbm if settings.max_input_dbm is None else settings.max_input_dbm
    low, high = _wide_enough(max(low, whole.min_dbm), min(high, whole.max_dbm))
    first, last = np.searchsorted(inputs_dbm, low, "right") - 1, np.searchsorted(inputs_dbm, high)
    zeros = first + np.flatnonzero(curve.power_w[first : last + 1] <= 0)
    if not len(zeros):
        return InputRange(low, high), []
    reason = (
        f"The curve delivers nothing at {inputs_dbm[zeros[-1]]:.4g} dBm, where a relative error "
        "has no meaning."
    )
    if zeros[-1] == last or inputs_dbm[zeros[-1] + 1] > high - LEAST_SPAN_DB:
        raise InputError(
            f"{reason} Choose min_input_dbm and max_input_dbm around inputs that all give power.",
            ("max_input_dbm",),
        )
    low = float(inputs_dbm[zeros[-1] + 1])
    message = f"{reason} The formulas were fitted, and are valid, only from {low:.4g} dBm."
    return InputRange(low, high), [Notice(code="range_narrowed", message=message)]


def _check_within(settings: FormulaSettings, known: InputRange, subject: str) -> None:
    for name in ("min_input_dbm", "max_input_dbm"):
        given = getattr(settings, name)
        if given is not None and abs(given - np.clip(given, *known)) > _ROUNDING_DB:
            raise InputError(
                f"{subject} from {known.min_dbm:.2f} to {known.max_dbm:.2f} dBm, and {name} is "
                f"{given:g}. Keep it within that range, or leave it out.",
                (name,),
            )


def _wide_enough(low: float, high: float) -> InputRange:
    if high - low < LEAST_SPAN_DB:
        raise InputError(
            f"The range runs from {low:g} to {high:g} dBm. Put max_input_dbm at least "
            f"{LEAST_SPAN_DB:g} dB above min_input_dbm.",
            ("max_input_dbm",),
        )
    return InputRange(low, high)
