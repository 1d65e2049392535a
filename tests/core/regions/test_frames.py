"""A frame's evaluation against stepping its dense Markov chains symbol by symbol."""

import numpy as np
import pytest

from swipt_core.link.information import build_channel
from swipt_core.regions.model.grid import bin_grid, fine_grid
from swipt_core.regions.model.markov import state_distribution, transition_matrix
from swipt_core.regions.model.mdp import build_mdp, max_voltage_v
from swipt_core.regions.schedules.frames import run_frames, stationary_signal
from tests.core.regions.toy import ToyHarvester

AMPLITUDES = np.linspace(0, 0.01, 12)
CHANNEL = build_channel(AMPLITUDES, 1.0, 1e-6, 1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_a_frame_delivers_what_its_symbols_do(seed):
    generator = np.random.default_rng(seed)
    harvester = ToyHarvester(10 ** generator.uniform(-7, -5))
    mdp = build_mdp(harvester, AMPLITUDES, 30)
    policies = generator.dirichlet(np.full(12, 0.3), (2 + seed % 2, 30))
    symbols = generator.integers(1, (100, 700)[seed // 4], len(policies)).tolist()

    signal = run_frames(CHANNEL, bin_grid(harvester, mdp), policies, symbols)

    shares = np.eye(30)[0]
    for _ in range(20):
        energy = 0.0
        for policy, count in zip(policies, symbols, strict=True):
            matrix, power_w = transition_matrix(mdp, policy), (policy * mdp.reward_w).sum(axis=1)
            for _ in range(count):
                energy, shares = energy + shares @ power_w, shares @ matrix
    assert signal.power_w == pytest.approx(energy / sum(symbols), rel=1e-3)
    stationary = stationary_signal(CHANNEL, bin_grid(harvester, mdp), policies[0])
    assert stationary.state_shares == pytest.approx(state_distribution(mdp, policies[0]), abs=1e-8)


@pytest.mark.parametrize("symbol_s", [1e-4, 1e-5, 1e-6, 1e-7, 1e-10])
def test_the_fine_grid_matches_a_linear_capacitors_exact_power(symbol_s):
    harvester, flat = ToyHarvester(symbol_s), np.full(12, 1 / 12)
    grid = fine_grid(
        harvester, AMPLITUDES, np.linspace(0, max_voltage_v(harvester, AMPLITUDES), 50)
    )
    # The voltage is a first-order filter of independent targets, and power is quadratic in it.
    targets_v, kept = harvester.steady_voltage_v(AMPLITUDES), np.exp(-symbol_s / 5e-6)
    spread_v = targets_v.std() * np.sqrt((1 - kept) / (1 + kept))
    exact_w = harvester.step(targets_v.mean() + spread_v * np.array([[-1], [1]]), AMPLITUDES)[1]
    assert stationary_signal(CHANNEL, grid, flat).power_w == pytest.approx(exact_w.mean(), rel=1e-3)
