"""Time switching: a schedule whose modes either harvest or decode.

A time-sharing scheme may move transmit power between the two, so its best share is searched for.
Any other keeps the average-power limit in each mode, which fixes the share at 1 − rate / capacity.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice

import numpy as np

from swipt_core.link.information import Channel
from swipt_core.regions.model.limits import MAX_COST
from swipt_core.regions.model.policy import Mode, Signal, evaluate, mode_of, scheduled
from swipt_core.regions.model.scenario import Realization
from swipt_core.regions.schedules.fitting import frame_symbols
from swipt_core.regions.schedules.frames import run_frames
from swipt_core.regions.schedules.splitting import MAX_MODES, split_into_modes
from swipt_core.regions.scheme import all_schemes
from swipt_core.regions.schemes.boundary import RateProblem
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.search import BestShare, best_share
from swipt_core.regions.sharing.shared import SharedAntenna, with_search_gap
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.delivered import frame_limit_note, frame_limit_symbols
from swipt_core.regions.solvers.point_solver import PointSolver
from swipt_core.regions.solvers.selection import Solvers

# Where decoding needs almost no power, the objective is flat in the share, so this must be tight.
_TOLERANCE = 1e-5
_MIN_BUDGET = 1e-9
# A mode with less than this share of the harvested energy is idle, so the receiver gets its time.
_IDLE_SHARE = 1e-3
_ACCEPTED_FRACTION = 0.997
_MAX_FIXED_POINT_STEPS = 8
_SHARE_MARGIN = 1e-5
# Without memory, a frame need only be long enough for whole symbols to give the shares.
_NOMINAL_MEMORY_SYMBOLS = 100.0


@dataclass(frozen=True)
class SwitchDesign:
    """The harvesting period, designed without switching losses."""

    best: BestShare
    most_cost: float
    """The transmit power that this period may use, over the average limit."""
    harvest: PointSolution


class TimeSwitch(SharedAntenna):
    def design(self, name: SchemeName, rate_nat: float) -> SwitchDesign | None:
        """None where the rate leaves the harvester nothing."""
        best, most_cost = BestShare(1 - rate_nat / self.capacity_nat, 0.0), 1.0
        if all_schemes()[name].takes_turns:
            if (largest := self._largest_share(rate_nat)) == 0:
                return None
            power_w = partial(self._power_w, name, rate_nat)
            best = best_share(power_w, largest, _TOLERANCE, self.whole.idle_w)
            most_cost = self._harvesting_cost_limit(rate_nat, best.share)
        if most_cost == 0:
            return None
        solver = self._harvesting(most_cost, self.solver.solvers)
        harvest = RateProblem(solver, self._scenario.settings, 0.0).answer(name)
        return SwitchDesign(best, most_cost, harvest)

    def _shared_point(self, name: SchemeName, rate_nat: float) -> PointSolution:
        if (design := self.design(name, rate_nat)) is None:
            return self._receiver_only(name, rate_nat)
        if not design.harvest.is_solved:
            return self._failed(name, rate_nat, design.harvest.message)

        def decoding(share: float) -> PointSolution:
            if all_schemes()[name].takes_turns:
                return self._decoding(rate_nat, share, self.solver.solvers)
            return self.solver.capacity

        scenario = self._scenario
        max_symbols = frame_limit_symbols(scenario.settings.max_frame_s, scenario.symbol_duration_s)
        frames = SwitchFrames(self.whole, rate_nat, decoding, max_symbols)
        share, harvest = design.best.share, design.harvest
        is_limited = frames.is_limited(harvest.signal, share)
        if (signal := frames.best(harvest.signal, share)) is None:
            advice = "Raise max_frame_s." if is_limited else "Try another scheme or more states."
            message = f"No frame was found that meets both limits. {advice}"
            return self._failed(name, rate_nat, message)
        bound_w = None if harvest.bound_w is None else self._frame_mean_w(share, harvest.bound_w)
        answer = replace(harvest, signal=signal, bound_w=bound_w, trace_w=(), alternation=())
        design_w = bound_w or self._frame_mean_w(share, harvest.signal.power_w)
        if is_limited and (note := frame_limit_note(signal, design_w, self.whole.idle_w)):
            answer = answer.with_note(note)
        elif all_schemes()[name].takes_turns:
            answer = replace(answer, shortfall_w=design_w - signal.power_w)
        return with_search_gap(answer, design.best)

    def _failed(self, name: SchemeName, rate_nat: float, message: str | None) -> PointSolution:
        return PointSolution(self._receiver_only(name, rate_nat).signal, "failed", message=message)

    def _capacity_nat_at(self, share: float) -> float:
        channel = _with_limit(self.whole.channel, 1 / (1 - share))
        return (1 - share) * self._trial_capacity_nat(channel)

    def _power_w(self, name: SchemeName, rate_nat: float, share: float) -> float:
        if (most_cost := self._harvesting_cost_limit(rate_nat, share)) == 0:
            return self.whole.idle_w
        solver = self._harvesting(most_cost, self._trial_solvers)
        return self._frame_mean_w(share, self._trial_power_w(name, solver, 0.0))

    def _frame_mean_w(self, share: float, harvesting_w: float) -> float:
        """A held voltage leaks also while the switch serves the receiver."""
        return share * harvesting_w + (1 - share) * self.whole.idle_w

    def _harvesting_cost_limit(self, rate_nat: float, share: float) -> float:
        decoding = self._decoding(rate_nat, share, self._trial_solvers)
        budget = 1 - decoding.signal.cost
        return budget / share if decoding.is_solved and budget > _MIN_BUDGET else 0.0

    def _decoding(self, rate_nat: float, share: float, solvers: Solvers) -> PointSolution:
        """The signal of least cost that carries the whole rate during the decoding period."""
        channel = _with_limit(self.whole.channel, 1 / (1 - share))
        solver = PointSolver(replace(self.whole, channel=channel), solvers)
        return solver.memoryless(1 - channel.cost, rate_nat / (1 - share))

    def _harvesting(self, most_cost: float, solvers: Solvers) -> PointSolver:
        # A limit beyond the peak changes nothing, and would only strain the solver.
        channel = _with_limit(self._muted_channel, min(most_cost, 2 * self._muted_channel.cost[-1]))
        return PointSolver(replace(self.whole, channel=channel), solvers)

    @cached_property
    def _muted_channel(self) -> Channel:
        return self._scenario.channel(self._fading, split=1.0)


@dataclass(frozen=True)
class SwitchFrames:
    """Builds the frame of a time switch: the harvester's modes, and then the receiver's."""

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
        for _ in range(_MAX_FIXED_POINT_STEPS):
            if (signal := self._framed(modes, share)) is None:
                return None
            if signal.cost <= MAX_COST:
                return signal if signal.is_feasible(self.required_nat) else None
            spent = sum(mode.share * mode.cost for mode in signal.modes[:-1])
            share = min(share, (signal.harvester_share or 0.0) / sum(m.share for m in modes))
            share *= 1 - (signal.cost - 1) / max(spent, signal.cost - 1) - _SHARE_MARGIN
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
    return [mode for mode in modes if mode.share * abs(mode.power_w) >= _IDLE_SHARE * total_w]


def _with_limit(channel: Channel, most_cost: float) -> Channel:
    """The channel under `most_cost` times its average-power limit."""
    return replace(channel, cost=channel.cost / most_cost)
