import numpy as np
import pytest

from swipt_core.errors import SwiptError
from swipt_core.regions.model.markov import power_gradient_w, state_distribution, transition_matrix
from swipt_core.regions.model.mdp import Mdp, build_mdp
from tests.core.regions.toy import ToyHarvester

AMPLITUDES = np.linspace(0, 0.01, 12)
UNIFORM = np.full(12, 1 / 12)


class Wobbly(ToyHarvester):
    """Not monotone in the start voltage, as a surrogate can be."""

    def step(self, start_v, amplitude_sqrt_w):
        end_v, power_w = super().step(start_v, amplitude_sqrt_w)
        return end_v + 0.01 * np.sin(300 * start_v), power_w


def test_transitions_are_the_shares_of_each_bin_that_land_in_each_other():
    harvester = ToyHarvester()
    mdp = build_mdp(harvester, AMPLITUDES, 10)
    bin_v = 2 * mdp.voltages_v[0]
    start_v = (np.arange(10)[:, None] + (np.arange(2000) + 0.5) / 2000) * bin_v
    for only, amplitude in zip(np.eye(12), AMPLITUDES, strict=True):
        landed = (harvester.step(start_v, amplitude)[0] // bin_v).astype(int)
        counted = [np.bincount(row, minlength=10) / 2000 for row in landed]
        assert transition_matrix(mdp, only) == pytest.approx(np.array(counted), abs=1e-3)


@pytest.mark.parametrize("harvester", [Wobbly(), ToyHarvester(1e-2), ToyHarvester(1e-7, 1.0)])
@pytest.mark.parametrize("scale", [0.0, 1e-9, 1.0, 100.0])
def test_rows_sum_to_one(harvester, scale):
    mdp = build_mdp(harvester, scale * AMPLITUDES, 50)
    assert mdp.transition.min() >= 0
    assert transition_matrix(mdp, UNIFORM).sum(axis=1) == pytest.approx(1, abs=1e-12)


def test_a_harvester_that_gives_nan_is_an_error():
    with pytest.raises(SwiptError, match="not a number"):
        build_mdp(ToyHarvester(load_ohm=np.nan), AMPLITUDES, 5)


def test_a_chain_that_barely_moves_has_the_shares_of_a_faster_one():
    slow, slower = (build_mdp(ToyHarvester(1e-7, tau), AMPLITUDES, 30) for tau in (1e-3, 1.0))
    shares = state_distribution(slower, UNIFORM)
    assert shares == pytest.approx(state_distribution(slow, UNIFORM), abs=1e-3)
    assert shares @ transition_matrix(slower, UNIFORM) == pytest.approx(shares, abs=1e-15)


def test_a_reducible_chain_has_the_shares_reached_from_empty():
    # State 0 leads to the absorbing states 1 and 2; nothing leads to the absorbing state 3.
    first_target = np.array([[1], [1], [2], [3]])
    transition = np.array([[[0.25, 0.75]], [[1.0, 0.0]], [[1.0, 0.0]], [[1.0, 0.0]]])
    mdp = Mdp(first_target, transition, np.zeros((4, 1)), np.zeros(1), np.arange(4.0))
    assert state_distribution(mdp, np.ones(1)) == pytest.approx([0, 0.25, 0.75, 0])


def test_the_gradient_is_the_slope_of_mean_power():
    mdp = build_mdp(ToyHarvester(2e-6), AMPLITUDES, 20)
    here, there = np.random.default_rng(0).dirichlet(np.ones(12), 2)

    def power_w(step):
        distribution = here + step * (there - here)
        return state_distribution(mdp, distribution) @ mdp.reward_w @ distribution

    gradient_w = power_gradient_w(mdp, here)
    slope_w = (power_w(1e-5) - power_w(-1e-5)) / 2e-5
    assert gradient_w @ (there - here) == pytest.approx(slope_w, rel=1e-6)
    assert gradient_w @ here == pytest.approx(power_w(0), rel=1e-9)
