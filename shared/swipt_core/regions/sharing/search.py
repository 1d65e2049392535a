"""The harvester's best share of an antenna, by a scan and safeguarded parabolic interpolation.

Brent's method finds the largest feasible share first. Shares are searched in log-odds, since the
best may lie within a millionth of either end.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit, logit

from swipt_core.schema import FloatArray

# Shares stay 1e-9 from either end, where a float still resolves what is left over.
_MAX_LOG_ODDS = 20.7
_LOG_ODDS_TOLERANCE = 1e-4
# Solvers need a little room below capacity.
_RATE_MARGIN = 1e-5
_SCAN_STEPS = 3
_SCAN_LOG_ODDS_BELOW_HALF = 1.5
_MAX_TRIALS = 40
# A step covers between these fractions of the way from the best trial to its neighbour.
_MIN_STEP, _MAX_STEP = 0.15, 0.5
_MIN_BOUND_FRACTION = 0.1
# Trials can look concave around a higher peak, so this fraction of a drop counts as possible gain.
_HIDDEN_GAIN = 0.05
# Gains are relative to what a share adds to the idle power, unless that is lost in its rounding.
_NEGLIGIBLE_GAIN = 1e-6


@dataclass(frozen=True)
class BestShare:
    share: float
    gap: float
    """The relative gain that may remain between the trials; zero once within the tolerance."""


def largest_share(
    capacity_nat: Callable[[float], float], rate_nat: float, known: dict[float, float]
) -> float:
    """The most that the harvester can take while the receiver still carries `rate_nat`.

    `known` caches the capacity at each share tried, and must hold that of share zero.
    """
    needed_nat = rate_nat + _RATE_MARGIN * min(rate_nat, known[0.0] - rate_nat)

    def surplus_nat(log_odds: float) -> float:
        if (share := float(expit(log_odds))) not in known:
            known[share] = capacity_nat(share)
        return known[share] - needed_nat

    def max_feasible() -> float:
        return max((share for share, nat in known.items() if nat >= needed_nat), default=0.0)

    min_infeasible = min((share for share, nat in known.items() if nat < needed_nat), default=1.0)
    low, high = np.clip(logit([max_feasible(), min_infeasible]), -_MAX_LOG_ODDS, _MAX_LOG_ODDS)
    if surplus_nat(high) < 0 <= surplus_nat(low):
        brentq(surplus_nat, low, high, xtol=_LOG_ODDS_TOLERANCE, disp=False)
    return max_feasible()


def best_share(
    power_w: Callable[[float], float], largest: float, tolerance: float, idle_w: float = 0.0
) -> BestShare:
    """The highest peak that a scan from `largest` down finds, to within `tolerance` of its power.

    Power grows as the square root of the distance below `largest`, so that root is the variable.
    """
    top = float(logit(largest))

    def share(offset: float) -> float:
        return float(expit(top - offset**2)) if offset else largest

    step = math.sqrt(max(top, 0.0) + _SCAN_LOG_ODDS_BELOW_HALF) / _SCAN_STEPS
    tried = {n * step: power_w(share(n * step)) for n in range(_SCAN_STEPS + 1)}
    while _best_trial(tried) == (farthest := max(tried)) and top - farthest**2 > -_MAX_LOG_ODDS:
        tried[farthest + step] = power_w(share(farthest + step))
    while True:
        offset, gap = _next_trial(tried, tolerance, idle_w)
        if gap <= tolerance or offset in tried or len(tried) >= _MAX_TRIALS:
            return BestShare(share(_best_trial(tried)), 0.0 if gap <= tolerance else min(gap, 1.0))
        tried[offset] = power_w(share(offset))


def _best_trial(tried: Mapping[float, float]) -> float:
    return max(tried, key=tried.__getitem__)


def _next_trial(
    tried: Mapping[float, float], tolerance: float, idle_w: float
) -> tuple[float, float]:
    """Where to look next, and the relative gain that may remain beside the best trial."""
    offsets = np.array(sorted(tried))
    peak = int(np.searchsorted(offsets, _best_trial(tried)))
    best_w = tried[offsets[peak]]
    if (scale_w := max(abs(best_w - idle_w), _NEGLIGIBLE_GAIN * abs(idle_w))) == 0:
        return 0.0, 0.0
    gains = np.array([tried[offset] for offset in offsets]) / scale_w - best_w / scale_w
    bounds = {
        side: _gain_bound(offsets, gains, min(peak, side))
        for side in (peak - 1, peak + 1)
        if 0 <= side < len(offsets)
    }
    side, fraction = max(bounds, key=bounds.__getitem__), _MIN_STEP
    around = slice(first := int(np.clip(peak - 1, 0, len(offsets) - 3)), first + 3)
    curvature, slope, _ = np.linalg.solve(np.vander(offsets[around] - offsets[peak]), gains[around])
    # Prefer the parabola's vertex while it predicts a gain. At a kink it can mislead.
    if curvature < 0 and slope**2 / (-4 * curvature) > tolerance / 4:
        vertex = slope / (-2 * curvature)
        towards = peak + int(np.sign(vertex))
        if bounds.get(towards, 0.0) > max(tolerance, _MIN_BOUND_FRACTION * bounds[side]):
            side = towards
            fraction = np.clip(vertex / (offsets[side] - offsets[peak]), _MIN_STEP, _MAX_STEP)
        elif towards in bounds:
            fraction = _MAX_STEP
    return float(offsets[peak] + fraction * (offsets[side] - offsets[peak])), max(bounds.values())


def _gain_bound(offsets: FloatArray, gains: FloatArray, left: int) -> float:
    """An estimated upper bound between two trials: a concave curve stays under each outer chord."""
    between = np.linspace(offsets[left], offsets[left + 1], 65)
    slopes = np.diff(gains) / np.diff(offsets)
    chords = [
        gains[chord] + slopes[chord] * (between - offsets[chord])
        for chord in (left - 1, left + 1)
        if 0 <= chord < len(slopes) and (slopes[left] - slopes[chord]) * (chord - left) >= 0
    ]
    drop = abs(float(gains[left + 1] - gains[left]))
    return max(float(np.min(chords, axis=0).max()), _HIDDEN_GAIN * drop) if chords else drop
