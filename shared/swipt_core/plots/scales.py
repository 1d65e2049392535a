"""Axis labels and ticks. Data stays in SI units; only the ticks carry a prefix."""

import math
from collections.abc import Sequence

from matplotlib.axis import Axis
from matplotlib.ticker import EngFormatter, FuncFormatter, LogLocator, NullFormatter

from swipt_core.plots.figure import LABEL_PT

DISTANCE = "Distance (m)"
INPUT_POWER = "Input power (dBm)"
# Curves further apart than this squash the lowest one flat on a linear axis.
_MAX_LINEAR_RATIO = 25.0


def label(axis: Axis, text: str) -> None:
    axis.set_label_text(text, fontsize=LABEL_PT)


def label_si(axis: Axis, quantity: str, unit: str) -> None:
    """Label an axis whose limits are final, with the prefix that suits them."""
    if axis.get_scale() == "log":
        label(axis, quantity)
        _decade_ticks(axis)
        axis.set_major_formatter(EngFormatter(unit, usetex=False, useMathText=False))
        return
    largest = max(abs(limit) for limit in axis.get_view_interval())
    exponent = min(max(3 * math.floor(math.log10(largest * 3) / 3), -24), 24) if largest else 0
    label(axis, f"{quantity} ({EngFormatter.ENG_PREFIXES[exponent]}{unit})")
    axis.set_major_formatter(FuncFormatter(lambda value, _: _number(value / 10.0**exponent)))


def label_log(axis: Axis, text: str, factor: float = 1.0) -> None:
    """Label a logarithmic axis of pure numbers. A factor of 100 shows fractions as per cent."""
    label(axis, text)
    _decade_ticks(axis)
    axis.set_major_formatter(FuncFormatter(lambda value, _: _decimal(value * factor)))


def needs_log(peaks: Sequence[float]) -> bool:
    """Whether curves with these peaks can share only a logarithmic axis."""
    return bool(peaks) and min(peaks) > 0 and max(peaks) > _MAX_LINEAR_RATIO * min(peaks)


def si_text(value: float, unit: str, digits: int) -> str:
    """The value with an SI prefix, rounded to so many significant digits."""
    return EngFormatter(unit, usetex=False, useMathText=False)(float(f"{value:.{digits}g}"))


def _decade_ticks(axis: Axis) -> None:
    low, high = sorted(axis.get_view_interval())
    if high < 500 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_minor_formatter(NullFormatter())


def _number(value: float) -> str:
    return f"{round(value, 10) + 0.0:.10g}".replace("-", "−")


def _decimal(value: float) -> str:
    return f"{value:.6f}".rstrip("0").rstrip(".") if value > 9.9e-7 else f"{value:.0e}"
