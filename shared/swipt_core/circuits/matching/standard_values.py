"""Standard component values: the E series of preferred numbers of IEC 60063."""

import bisect
import math

from swipt_core.circuits.results import ValueSeries

_E12 = (10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82)
_E24 = sorted((*_E12, 11, 13, 16, 20, 24, 30, 36, 43, 51, 62, 75, 91))
# The standard departs from its own formula at 920.
_E192 = tuple(920 if n == 185 else round(100 * 10 ** (n / 192)) for n in range(192))


def neighbours(value: float, series: ValueSeries, each_side: int) -> list[float]:
    """The standard values just below and just above `value`, ascending."""
    count = int(series[1:])
    digits = [10 * n for n in _E24[:: 24 // count]] if count <= 24 else _E192[:: 192 // count]
    exponent = math.floor(math.log10(value)) - 2
    values = [float(f"{n}e{exponent + decade}") for decade in (-1, 0, 1) for n in digits]
    above = bisect.bisect(values, value)
    return values[max(0, above - each_side) : above + each_side]
