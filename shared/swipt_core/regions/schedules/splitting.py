"""Split Scheme I's optimum into modes, at the cuts of least conductance in its Markov chain.

The optimum often divides its time between ranges of voltage with almost no transitions between
them. Each such metastable range becomes a mode, and the schedule forces the transitions.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from swipt_core.link.information import Channel
from swipt_core.regions.model.markov import mean_power_w, transition_matrix
from swipt_core.regions.model.mdp import Mdp
from swipt_core.regions.model.policy import Mode, Signal, mode_of
from swipt_core.schema import FloatArray

# Time sharing under two constraints never needs more (Carathéodory's theorem).
MAX_MODES = 3
# A range with less than this share of the time, the power and the cost is numerical noise.
_NEGLIGIBLE_SHARE = 1e-3
# A state rarer than this in its mode gets the mode's mean distribution, which leads back into it.
_RARE_STATE = 1e-6
# A state beside a much more common one gets that one's row, since the voltage passes between them.
_NEIGHBOUR_WEIGHT = 1e-3


def split_into_modes(
    channel: Channel, mdp: Mdp, optimum: Signal
) -> Iterator[tuple[list[Mode], float]]:
    """The optimum as one mode, then two, then three, with the highest voltages first.

    With each comes an estimate of its slowest mode's relaxation time, in symbols.
    """
    joint = optimum.joint
    flows = optimum.state_shares[:, None] * transition_matrix(mdp, optimum.policy)
    by_state = [optimum.state_shares, (joint * mdp.reward_w).sum(axis=1), joint @ channel.cost]
    weights = np.array([each / (each.sum() or 1.0) for each in by_state])
    edges = [0, len(joint)]
    for _ in range(MAX_MODES):
        ranges = [slice(*pair) for pair in pairwise(edges)][::-1]
        relaxation_symbols, cut = max(_bottleneck(flows, weights, states) for states in ranges)
        yield [_mode_in(channel, mdp, joint, states) for states in ranges], relaxation_symbols
        if relaxation_symbols == 0:
            return
        edges = sorted([*edges, cut])


def _bottleneck(flows: FloatArray, weights: FloatArray, states: slice) -> tuple[float, int]:
    """The longest relaxation time across any cut, in symbols, and the first state above the cut."""
    inside, weights = flows[states, states], weights[:, states]
    below = np.cumsum(weights, axis=1)[:, :-1]
    above = np.cumsum(weights[:, ::-1], axis=1)[:, ::-1][:, 1:]
    usable = np.minimum(below.max(axis=0), above.max(axis=0)) > _NEGLIGIBLE_SHARE
    if not usable.any():
        return 0.0, states.start
    upward_flow = np.cumsum(np.cumsum(inside[:, ::-1], axis=1)[:, ::-1], axis=0).diagonal(1)
    symbols = usable * below[0] * above[0] / (below[0] + above[0]) / (upward_flow + 1e-300)
    return float(symbols.max()), states.start + int(symbols.argmax()) + 1


def _mode_in(channel: Channel, mdp: Mdp, joint: FloatArray, states: slice) -> Mode:
    own = np.zeros(joint.shape)
    share = float(joint[states].sum())
    own[states] = joint[states] / share
    policy = own + _RARE_STATE * own.sum(axis=0)
    policy[1:] += _NEIGHBOUR_WEIGHT * own[:-1]
    policy[:-1] += _NEIGHBOUR_WEIGHT * own[1:]
    policy /= policy.sum(axis=1, keepdims=True)
    return mode_of(channel, policy, share, own.sum(axis=1), mean_power_w(mdp, own))
