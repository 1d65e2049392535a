"""The inputs at which a sensor works, and its outage and percentiles under slow Rician fading.

Power need not rise with the input, so the working inputs are a union of spans. The probability of
working is that of the fading gain falling into one of them, which needs no random draws.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from swipt_core.link.rician import RicianGain
from swipt_core.schema import FloatArray
from swipt_core.sensors.results import PowerPercentiles
from swipt_core.sensors.supply import Flags, Supply
from swipt_core.units import db_to_ratio

_SCAN_DB = np.append(np.arange(-320, -160) / 2, np.arange(-800, 1) / 10)
"""Below the strongest input that is known."""
_RELIABLE_SCAN_DB = np.arange(1, 801) / 10
_BISECTIONS = 24


class Coverage:
    """Above the strongest input that is known, the sensor is taken to do as it does there."""

    def __init__(self, supply: Supply) -> None:
        self.supply = supply
        self.inputs_w = np.append(0.0, supply.max_input_w * db_to_ratio(_SCAN_DB))
        rician_k = supply.sensor.rician_k
        self.fading = None if rician_k is None else RicianGain(rician_k)

    @cached_property
    def working_spans_w(self) -> FloatArray:
        """[spans, 2]: the inputs at which it works. The last span may end at infinity."""
        return spans_where(self.supply.works, self.inputs_w)

    @cached_property
    def powers_w(self) -> FloatArray:
        """At `inputs_w`."""
        return self.supply.power_w(self.inputs_w)

    @property
    def least_working_w(self) -> float | None:
        return _first(self.working_spans_w)

    @cached_property
    def least_starting_w(self) -> float | None:
        converter = self.supply.sensor.converter
        if converter is None or not converter.has_cold_start:
            return None
        return _first(spans_where(self.supply.starts, self.inputs_w))

    @cached_property
    def least_reliable_w(self) -> float | None:
        """It may lie above the strongest input that is known."""
        if self.fading is None or not len(self.working_spans_w):
            return None
        stronger_w = self.inputs_w[-1] * db_to_ratio(_RELIABLE_SCAN_DB)
        inputs_w = np.append(self.inputs_w[1:], stronger_w)
        most = 1 - self.supply.sensor.reliability
        return _first(spans_where(lambda mean_w: self.outage(mean_w) <= most, inputs_w))

    def outage(self, mean_w: FloatArray) -> FloatArray:
        assert self.fading is not None
        below = self.fading.cdf(self.working_spans_w / mean_w[:, None, None])
        return np.clip(1 - np.diff(below, axis=2).sum(axis=(1, 2)), 0.0, 1.0)

    def share_unknown(self, mean_w: FloatArray) -> FloatArray:
        """The probability that fading lifts the input above the strongest that is known."""
        assert self.fading is not None
        return 1 - self.fading.cdf(self.inputs_w[-1] / mean_w)

    def faded_power_w(self, mean_w: float) -> tuple[float, PowerPercentiles]:
        """The mean and the percentiles."""
        assert self.fading is not None
        gains, weights = self.fading.quadrature
        powers_w = np.interp(mean_w * gains, self.inputs_w, self.powers_w)
        order = np.argsort(powers_w, kind="stable")
        ranks = np.cumsum(weights[order]) - weights[order] / 2
        p10, p50, p90 = np.interp([0.1, 0.5, 0.9], ranks, powers_w[order])
        return float(np.average(powers_w, weights=weights)), PowerPercentiles(
            p10=p10, p50=p50, p90=p90
        )


def spans_where(holds: Callable[[FloatArray], Flags], inputs_w: FloatArray) -> FloatArray:
    """[spans, 2], by a scan and bisection."""
    flags = holds(inputs_w)
    changes = np.flatnonzero(flags[1:] != flags[:-1])
    low_w, high_w = inputs_w[changes], inputs_w[changes + 1]
    for _ in range(_BISECTIONS if len(changes) else 0):
        middle_w = (low_w + high_w) / 2
        is_low = holds(middle_w) == flags[changes]
        low_w, high_w = np.where(is_low, middle_w, low_w), np.where(is_low, high_w, middle_w)
    # Each end is taken on the side where the condition holds.
    ends_w = np.where(flags[changes], low_w, high_w)
    first_w, last_w = inputs_w[: int(flags[0])], [np.inf] * int(flags[-1])
    return np.concatenate([first_w, ends_w, last_w]).reshape(-1, 2)


def _first(spans_w: FloatArray) -> float | None:
    return float(spans_w[0, 0]) if len(spans_w) else None
