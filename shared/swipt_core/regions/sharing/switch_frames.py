"""The frame of a time switch: the harvester's modes, and then the receiver's.

The harvester's share is reduced by fixed-point iteration until the frame meets the power limit.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from swipt_core.regions.model.limits import MAX_COST
from swipt_core.regions.model.policy import Mode, Signal, evaluate, mode_of, scheduled
from swipt_core.regions.model.scenario import Realization
from swipt_core.regions.schedules.fitting import frame_symbols
from swipt_core.regions.schedules.frames import run_frames
from swipt_core.regions.schedules.splitting import MAX_MODES, split_into_modes
from swipt_core.regions.solvers.contract import PointSolution

# A mode with less than this share of the harvested energy is idle, so the receiver gets its time.
_IDLE_SHARE = 1e-3
_ACCEPTED_FRACTION = 0.997
_MAX_STEPS = 8
_MARGIN = 1e-5
# Without memory, a frame need only be long enough for whole symbols to give the shares.
_NOMINAL_MEMORY_SYMBOLS = 100.0


@dataclass(frozen=True)
class SwitchFrames:
    realization: Realization
    required_nat: float
    decoding: Callable[[float], PointSolution]
    """The receiver's signal, given the harvester's share of the time."""
    most_symbols: float

    def best(self, harvest: Signal, share: float) -> Signal | None:
        """The simplest frame that comes close to `harvest` for `share` of the time, or the best."""
        found = []
        for modes in self._candidates(harvest):
            if signal := self._fitted(_without_idle(modes), share):
                found.append(signal)
                if signal.power_w >= _ACCEPTED_FRACTION * share * harvest.power_w:
                    break
        return max(found, key=lambda signal: signal.power_w, default=None)

    def is_limited(self, harvest: Signal, share: float) -> bool:
        """Whether `most_symbols` forces a shorter frame than the switching losses call for."""
        modes = [replace(mode, share=mode.share * share) for mode in harvest.every_mode]
        return frame_symbols(modes, self._memory_symbols) > self.most_symbols

    def _candidates(self, harvest: Signal) -> Iterator[Sequence[Mode]]:
        if harvest.policy.ndim == 1:
            yield harvest.every_mode
            return
        channel, mdp = self.realization.channel, self.realization.mdp
        for modes, _ in islice(split_into_modes(channel, mdp, harvest), MAX_MODES - 1):
            yield [replace(mode, policy=mode.joint.sum(axis=0)) for mode in modes]
            yield modes

    def _fitted(self, modes: Sequence[Mode], share: float) -> Signal | None:
        """Charging can cost more than the design allowed for, so shorten the harvesting period."""
        for _ in range(_MAX_STEPS):
            if (signal := self._framed(modes, share)) is None:
                return None
            if signal.cost <= MAX_COST:
                return signal if signal.is_feasible(self.required_nat) else None
            spent = sum(mode.share * mode.cost for mode in signal.modes[:-1])
            share = min(share, (signal.harvester_share or 0.0) / sum(m.share for m in modes))
            share *= 1 - (signal.cost - 1) / max(spent, signal.cost - 1) - _MARGIN
        return None

    def _framed(self, modes: Sequence[Mode], share: float) -> Signal | None:
        modes = [replace(mode, share=mode.share * share) for mode in modes]
        if share <= 0 or not (symbols := self._symbols(modes)):
            return None
        share = sum(symbols[:-1]) / sum(symbols)
        if not (decoding := self.decoding(share)).is_solved:
            return None
        channel, sent = self.realization.channel, decoding.signal.policy
        if (at_harvester := self._run(modes, symbols)) is None:
            return None
        *harvesting, silent = at_harvester
        receiving = mode_of(channel, sent, silent.share, silent.state_shares, silent.power_w)
        periods = [
            *(replace(mode, rate_nat=0.0, harvester_share=1.0) for mode in harvesting),
            replace(receiving, harvester_share=0.0),
        ]
        return replace(scheduled(periods, sum(symbols)), harvester_share=share)

    def _symbols(self, modes: Sequence[Mode]) -> list[int]:
        """Each mode's symbols, rounded down, then the receiver's. Empty if any has none."""
        longest = frame_symbols(modes, self._memory_symbols, self.most_symbols)
        symbols = [math.floor(longest * mode.share) for mode in modes]
        frame = min(math.ceil(sum(symbols) / sum(mode.share for mode in modes)), longest)
        symbols.append(frame - sum(symbols))
        return symbols if min(symbols) > 0 else []

    def _run(self, modes: Sequence[Mode], symbols: Sequence[int]) -> Sequence[Mode] | None:
        """These modes and the silence after them, evaluated at the harvester."""
        channel, mdp = self.realization.channel, self.realization.mdp
        policies = [*(mode.policy for mode in modes), np.eye(1, len(channel.cost))[0]]
        if self.realization.harvester is not None:
            grid = self.realization.grid_for(scheduled(modes))
            signal = run_frames(channel, grid, policies, symbols)
            return signal.modes if signal else None
        return [
            replace(evaluate(channel, mdp, policy).every_mode[0], share=count / sum(symbols))
            for policy, count in zip(policies, symbols, strict=True)
        ]

    @property
    def _memory_symbols(self) -> float:
        if self.realization.harvester is None:
            return _NOMINAL_MEMORY_SYMBOLS
        return self.realization.grid.memory_symbols


def _without_idle(modes: Sequence[Mode]) -> list[Mode]:
    total_w = sum(mode.share * mode.power_w for mode in modes)
    return [mode for mode in modes if mode.share * mode.power_w >= _IDLE_SHARE * total_w]
