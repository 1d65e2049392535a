"""A schedule's periodic steady state, switching transients included, by fixed-point iteration."""

from collections.abc import Iterator, Sequence

import numpy as np

from swipt_core.link.information import Channel
from swipt_core.regions.model.grid import VoltageGrid
from swipt_core.regions.model.policy import Mode, Signal, mode_of, scheduled
from swipt_core.regions.results import VoltageSample
from swipt_core.regions.schedules.banded import factorise, mix_band, run_stages
from swipt_core.schema import FloatArray

# A mode of up to this many symbols is exact. A longer one gets a random length with a deviation of
# a tenth, which matters only where it is too short to settle, and then by about 0.1 %.
_STAGES = 128
_HORIZON_TIME_CONSTANTS = 1e12
_MAX_FRAMES = 40
_PERIODIC_TOLERANCE = 1e-4
_SAMPLES = 24
_SAMPLES_PER_TIME_CONSTANT = 3
_STAGES_PER_SAMPLE = 8


class ModeChain:
    """The Markov chain of one policy on a grid."""

    def __init__(self, grid: VoltageGrid, policy: FloatArray) -> None:
        self._grid, self._policy = grid, policy
        mdp, (self._down, up) = grid.mdp, grid.reach
        self._band, self.power_w = mix_band(
            *(mdp.first_target, mdp.transition, mdp.reward_w, grid.lower_row, grid.upper_weight),
            *(np.array(policy, ndmin=2), self._down, up),
        )
        self._factors = {1.0: np.empty((0, 0))}

    def run(
        self, start: FloatArray, symbols: float, stages: int = _STAGES
    ) -> tuple[FloatArray, FloatArray]:
        """The mean share of time in each state, and the distribution at the end."""
        stages = max(int(min(symbols, stages)), 1)
        length = max(symbols / stages, 1.0)
        if length not in self._factors:
            self._factors[length] = factorise(self._band, self._down, 1 / (length - 1))
        return run_stages(self._band, self._factors[length], self._down, start, stages)

    def mode(self, channel: Channel, share: float, occupancy: FloatArray) -> Mode:
        """The policy as a mode that spends its time in the states as `occupancy` says."""
        power_w = float(occupancy @ self.power_w)
        return mode_of(channel, self._policy, share, self._grid.row_shares(occupancy), power_w)


def empty_capacitor(grid: VoltageGrid) -> FloatArray:
    return np.eye(1, len(grid.lower_row))[0]


def stationary_signal(channel: Channel, grid: VoltageGrid, policy: FloatArray) -> Signal:
    """The long-run signal of one policy that never switches, from an empty capacitor."""
    chain, horizon = ModeChain(grid, policy), _HORIZON_TIME_CONSTANTS * grid.memory_symbols
    occupancy, _ = chain.run(empty_capacitor(grid), horizon, stages=1)
    mode = chain.mode(channel, 1.0, occupancy)
    return Signal(policy, mode.state_shares, mode.rate_nat, mode.cost, mode.power_w)


def run_frames(
    channel: Channel, grid: VoltageGrid, policies: Sequence[FloatArray], symbols: Sequence[int]
) -> Signal | None:
    """Each policy for its number of symbols, repeated. None if that is slow to become periodic."""
    if len(policies) == 1:
        return stationary_signal(channel, grid, policies[0])
    chains, frame = [ModeChain(grid, policy) for policy in policies], sum(symbols)
    if (runs := periodic_runs(grid, chains, symbols)) is None:
        return None
    modes = [
        chain.mode(channel, count / frame, occupancy)
        for count, chain, (occupancy, _) in zip(symbols, chains, runs, strict=True)
    ]
    return scheduled(modes, frame)


def periodic_runs(
    grid: VoltageGrid, chains: Sequence[ModeChain], symbols: Sequence[int]
) -> list[tuple[FloatArray, FloatArray]] | None:
    """Each mode's `run`, once a frame ends with the state distribution that it began with."""
    _, current = chains[-1].run(empty_capacitor(grid), symbols[-1])
    # A frame far shorter than the capacitor's memory changes little without having settled.
    tolerance = _PERIODIC_TOLERANCE * min(sum(symbols) / grid.memory_symbols, 1.0)
    for _ in range(_MAX_FRAMES):
        start, runs = current, []
        for chain, count in zip(chains, symbols, strict=True):
            runs.append(chain.run(current, count))
            current = runs[-1][1]
        if np.abs(current - start).sum() <= tolerance:
            return runs
    return None


def voltages_through_frame(grid: VoltageGrid, signal: Signal) -> list[list[VoltageSample]]:
    """The load voltage's mean and percentiles in each mode, soon after its start and at its end.

    A signal that never switches is followed from an empty capacitor.
    """
    chains = [ModeChain(grid, mode.at_harvester) for mode in signal.every_mode]
    step = max(round(grid.memory_symbols / _SAMPLES_PER_TIME_CONSTANT), 1)
    runs = periodic_runs(grid, chains, signal.mode_symbols) if signal.modes else None
    if runs is None:
        return [list(_onset(grid, chains[0], empty_capacitor(grid), step, step * _SAMPLES))]
    return [
        [*_onset(grid, chain, runs[n - 1][1], step, symbols), _sample(grid, symbols, runs[n][1])]
        for n, (chain, symbols) in enumerate(zip(chains, signal.mode_symbols, strict=True))
    ]


def _onset(
    grid: VoltageGrid, chain: ModeChain, current: FloatArray, step: int, symbols: int
) -> Iterator[VoltageSample]:
    for symbol in range(0, min(symbols, step * _SAMPLES), step):
        yield _sample(grid, symbol, current)
        _, current = chain.run(current, step, _STAGES_PER_SAMPLE)


def _sample(grid: VoltageGrid, symbol: int, shares: FloatArray) -> VoltageSample:
    voltages_v = grid.mdp.voltages_v
    low_v, high_v = voltages_v[np.searchsorted(np.cumsum(shares), [0.1, 0.9])]
    return VoltageSample(symbol=symbol, mean_v=shares @ voltages_v, low_v=low_v, high_v=high_v)
