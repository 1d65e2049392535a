"""The mean and percentiles of the load voltage through one frame, from its Markov chain."""

from collections.abc import Iterator

import numpy as np

from swipt_core.regions.model.grid import VoltageGrid
from swipt_core.regions.model.policy import Signal
from swipt_core.regions.results import VoltageSample
from swipt_core.regions.schedules.frames import ModeChain, empty_capacitor, periodic_runs
from swipt_core.schema import FloatArray

_SAMPLES = 24
_SAMPLES_PER_TIME_CONSTANT = 3
_STAGES = 8


def voltages_through_frame(grid: VoltageGrid, signal: Signal) -> list[list[VoltageSample]]:
    """For each mode, closely after its start and then at its end.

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
        _, current = chain.run(current, step, _STAGES)


def _sample(grid: VoltageGrid, symbol: int, shares: FloatArray) -> VoltageSample:
    voltages_v = grid.mdp.voltages_v
    low_v, high_v = voltages_v[np.searchsorted(np.cumsum(shares), [0.1, 0.9])]
    return VoltageSample(symbol=symbol, mean_v=shares @ voltages_v, low_v=low_v, high_v=high_v)
