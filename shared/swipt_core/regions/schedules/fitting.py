"""Give modes a frame, and restore both constraints over it by Broyden's method.

The modes come from an optimum, where a small change that restores the constraints loses power only
to second order. So any free variables will do. These are the time shares, and an exponential tilt
of every distribution by information density and by cost.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swipt_core.link.information import Channel, information_density_nat
from swipt_core.regions.model.grid import VoltageGrid
from swipt_core.regions.model.policy import Mode, Signal
from swipt_core.regions.schedules.frames import run_frames
from swipt_core.schema import FloatArray

# A switch loses about one time constant of harvested power.
_HARVESTING_TIME_CONSTANTS = 1500
_MAX_FRAME_SYMBOLS = 2**52
_MAX_STEPS = 12
# Shares are whole symbols, so the last steps are left to the tilts.
_STEPS_WITH_SHARES = 3
_TILTS = 2
_DIFFERENCE_STEP = 1e-3
_TRUST_RADIUS = 0.5
# Moving time between modes loses no power, so the shares are scaled to move more than the tilts.
_SHARE_SCALE = 3.0
_MIN_SCORE_DEVIATION = 0.05
_SLACK_MARGIN = 1e-5
_GAIN_TOLERANCE = 2e-4


def frame_symbols(modes: Sequence[Mode], memory_symbols: float, most: float = math.inf) -> int:
    """Long enough that switching costs about 0.1 % of the power."""
    main_mode = max(modes, key=lambda mode: mode.share * mode.power_w)
    wanted = _HARVESTING_TIME_CONSTANTS * memory_symbols / main_mode.share
    return int(min(wanted, most, _MAX_FRAME_SYMBOLS))


def fit_frame(
    channel: Channel, grid: VoltageGrid, modes: Sequence[Mode], frame: int, required_nat: float
) -> Signal | None:
    """The feasible iterate of most power, if any, for a frame of `frame` symbols."""
    if frame < len(modes):
        return None
    problem = _FrameProblem(channel, grid, modes, frame, required_nat)
    variables, best, step_weight = np.zeros(_TILTS + len(modes)), None, 0.5
    by_tilt, predicted, tilt = np.zeros((3, _TILTS)), np.zeros(3), np.zeros(_TILTS)
    for count in range(_MAX_STEPS):
        if (signal := problem.signal_at(variables)) is None:
            break
        values, is_feasible = problem.objective_and_slacks(signal), signal.is_feasible(required_nat)
        if is_feasible and (best is None or signal.power_w > best.power_w):
            best = signal
        if count == 0 or (best is None and count == _STEPS_WITH_SHARES):
            by_tilt = problem.tilt_jacobian(variables, values)
        elif tilt.any() and (len(modes) == 1 or count > _STEPS_WITH_SHARES):
            by_tilt += np.outer(values - predicted, tilt) / (tilt @ tilt)
        by_share, rounding = problem.share_jacobian(signal)
        moves_shares = count < _STEPS_WITH_SHARES
        jacobian = np.hstack([by_tilt, moves_shares * by_share])
        slack = values[1:] - _SLACK_MARGIN - moves_shares * rounding
        # After a step that violates a constraint, the next gives the objective less weight.
        step_weight /= 1 if is_feasible or count == 0 else 4
        step = _quadratic_step(step_weight * jacobian[0], jacobian[1:], slack)
        if is_feasible and jacobian[0] @ step < _GAIN_TOLERANCE:
            break
        step /= max(float(np.linalg.norm(step)) / _TRUST_RADIUS, 1.0)
        variables, predicted, tilt = variables + step, values + jacobian @ step, step[:_TILTS]
    return best


def _quadratic_step(gradient: FloatArray, jacobian: FloatArray, slack: FloatArray) -> FloatArray:
    """Maximises gradient·step − |step|²/2 with no slack below zero, by trying each active set."""
    for active in ([], [1], [0], [0, 1]):
        rows = jacobian[active]
        multipliers = np.linalg.lstsq(rows @ rows.T, -slack[active] - rows @ gradient, 1e-12)[0]
        step = gradient + multipliers @ rows
        if (multipliers >= 0).all() and (slack + jacobian @ step > -_SLACK_MARGIN / 10).all():
            break
    return step


@dataclass
class _FrameProblem:
    """The variables are the two tilts, and then a change of each mode's share."""

    channel: Channel
    grid: VoltageGrid
    modes: Sequence[Mode]
    frame: int
    required_nat: float

    def __post_init__(self) -> None:
        self._shares = np.array([mode.share for mode in self.modes])
        self._scale_w = sum(mode.share * mode.power_w for mode in self.modes) or 1.0
        self._scores = _scores(self.channel, self.modes)

    def objective_and_slacks(self, signal: Signal | Mode) -> FloatArray:
        """Relative power, and the relative slack in rate and in cost."""
        rate = signal.rate_nat / self.required_nat - 1 if self.required_nat > 0 else 1.0
        return np.array([signal.power_w / self._scale_w, rate, 1 - signal.cost])

    def signal_at(self, variables: FloatArray) -> Signal | None:
        policies = []
        for mode, scores in zip(self.modes, self._scores, strict=True):
            tilted = mode.policy * np.exp(np.clip(scores @ variables[:_TILTS], -10, 10))
            policies.append(tilted / tilted.sum(axis=-1, keepdims=True))
        change = _SHARE_SCALE * variables[_TILTS:] / np.sqrt(self._shares)
        shares = self._shares * np.exp(np.clip(change, -10, 10))
        symbols = np.maximum(np.rint(self.frame * shares / shares.sum()), 1).astype(np.int64)
        symbols[symbols.argmax()] += self.frame - symbols.sum()
        return run_frames(self.channel, self.grid, policies, symbols.tolist())

    def tilt_jacobian(self, variables: FloatArray, values: FloatArray) -> FloatArray:
        probes = map(self.signal_at, variables + _DIFFERENCE_STEP * np.eye(_TILTS, len(variables)))
        changes = [self.objective_and_slacks(p) - values if p else 0 * values for p in probes]
        return np.transpose(changes) / _DIFFERENCE_STEP

    def share_jacobian(self, signal: Signal) -> tuple[FloatArray, FloatArray]:
        """The Jacobian by each share, and the slack that rounding to whole symbols can use up."""
        modes, mean = signal.every_mode, self.objective_and_slacks(signal)
        excess = np.transpose([self.objective_and_slacks(mode) - mean for mode in modes])
        if signal.modes:
            # A mode's own power includes its switching loss, which does not grow with its share.
            excess[0] = [mode.power_w / self._scale_w - 1 for mode in self.modes]
        rounding = np.ptp(excess[1:], axis=1) * (len(modes) - 1) / (2 * self.frame)
        shares = np.array([mode.share for mode in modes])
        return excess * _SHARE_SCALE * shares / np.sqrt(self._shares), rounding


def _scores(channel: Channel, modes: Sequence[Mode]) -> list[FloatArray]:
    """For each mode [..., S, 2]: each amplitude's information density and cost, standardised."""
    scores, variance = [], np.full(_TILTS, _MIN_SCORE_DEVIATION**2)
    for mode in modes:
        density = information_density_nat(channel, mode.policy)
        score = np.stack([density, np.broadcast_to(channel.cost, density.shape)], axis=-1)
        score -= (mode.policy[..., None] * score).sum(axis=-2, keepdims=True)
        variance += mode.share * (mode.joint[..., None] * score**2).sum(axis=(0, 1))
        scores.append(score)
    return [score / np.sqrt(variance) for score in scores]
