"""Policy evaluation: a signal's rate, cost and power, recomputed without trusting its solver.

An infeasible solution is repaired by mixing in silence or the capacity-achieving signal.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from swipt_core.link.information import Channel, average_cost, rate_nat
from swipt_core.regions.model import markov
from swipt_core.regions.model.limits import MAX_COST, least_rate_nat
from swipt_core.regions.model.mdp import Mdp
from swipt_core.schema import FloatArray

_BALANCE_TOLERANCE = 1e-5
_RARE_POWER_SHARE = 0.1
# In a state rarer than this the solver's policy is numerical noise, so the mean policy is used.
_NEGLIGIBLE_SHARE = 1e-12


@dataclass(frozen=True)
class Mode:
    """One policy of a time-sharing schedule, and what it achieves during its `share` of a frame."""

    policy: FloatArray
    share: float
    state_shares: FloatArray
    rate_nat: float
    cost: float
    power_w: float
    harvester_share: float | None = None
    """Behind a time switch, one while it harvests and zero while it decodes."""

    @property
    def joint(self) -> FloatArray:
        return markov.joint_distribution(self.state_shares, self.policy)

    @property
    def at_harvester(self) -> FloatArray:
        """The policy as the harvester gets it: silence while the antenna is switched away."""
        return np.eye(1, len(self.policy))[0] if self.harvester_share == 0 else self.policy


@dataclass(frozen=True)
class Signal:
    """A policy or a schedule of modes, with the rate, cost and power that it achieves."""

    policy: FloatArray
    """p[S], or a row of probabilities for each state. For a schedule, the mean over its modes."""
    state_shares: FloatArray
    """γ[N]: the long-run state distribution."""
    rate_nat: float
    cost: float
    """Transmit power over its average limit."""
    power_w: float
    modes: tuple[Mode, ...] = ()
    """In the order in which they run; none for a signal that never switches."""
    frame_symbols: int | None = None
    """None also while the modes have no frame yet, and switching is assumed to lose nothing."""
    harvester_share: float | None = None
    """The harvester's fraction of a shared antenna's power or time."""

    @property
    def every_mode(self) -> tuple[Mode, ...]:
        own = Mode(self.policy, 1.0, self.state_shares, self.rate_nat, self.cost, self.power_w)
        return self.modes or (own,)

    @property
    def mode_symbols(self) -> list[int]:
        return [round(mode.share * (self.frame_symbols or 1)) for mode in self.every_mode]

    @property
    def joint(self) -> FloatArray:
        return markov.joint_distribution(self.state_shares, self.policy)

    @property
    def marginal(self) -> FloatArray:
        """The probability of each amplitude over all states."""
        return self.policy if self.policy.ndim == 1 else self.state_shares @ self.policy

    def is_feasible(self, required_nat: float) -> bool:
        return self.cost <= MAX_COST and self.rate_nat >= least_rate_nat(required_nat)


def as_distribution(mass: FloatArray) -> FloatArray:
    """Eq. (3), (9e) and (15f): no probability is negative, and together they are one."""
    positive = np.maximum(mass, 0.0)
    return positive / positive.sum()


def policy_of(joint: FloatArray) -> FloatArray:
    """Eq. (8): p[i, k] = π[i, k] / γ[i]. A state that is never visited gets the mean policy."""
    policy = joint + _NEGLIGIBLE_SHARE * joint.sum(axis=0)
    return policy / policy.sum(axis=1, keepdims=True)


def evaluate(channel: Channel, mdp: Mdp, distribution: FloatArray) -> Signal:
    """The signal of p[S] or of a joint π[N, S]."""
    sent = as_distribution(distribution)
    if sent.ndim == 1:
        policy, shares = sent, markov.state_distribution(mdp, sent)
        power_w = markov.decoupled_power_w(mdp, shares, policy)
    else:
        policy, shares = _policy_and_shares(mdp, sent)
        sent = markov.joint_distribution(shares, policy)
        power_w = markov.mean_power_w(mdp, sent)
    return Signal(policy, shares, rate_nat(channel, sent), average_cost(channel, sent), power_w)


def evaluate_modes(channel: Channel, mdp: Mdp, mass: FloatArray) -> Signal:
    """The signal of mass[modes, S] without switching losses, with the most powerful mode first."""
    modes = [
        replace(evaluate(channel, mdp, row).every_mode[0], share=float(row.sum()))
        for row in as_distribution(mass)
    ]
    return scheduled(sorted(modes, key=lambda mode: -mode.power_w))


def mode_of(
    channel: Channel, policy: FloatArray, share: float, state_shares: FloatArray, power_w: float
) -> Mode:
    sent = policy if policy.ndim == 1 else markov.joint_distribution(state_shares, policy)
    cost = average_cost(channel, sent)
    return Mode(policy, share, state_shares, rate_nat(channel, sent), cost, power_w)


def scheduled(modes: Sequence[Mode], frame_symbols: int | None = None) -> Signal:
    """Time-shares the modes. A state's mean row weights each mode by its time in that state."""
    joint = np.sum([mode.share * mode.joint for mode in modes], axis=0)
    knows_state = any(mode.policy.ndim == 2 for mode in modes)
    return Signal(
        policy=policy_of(joint) if knows_state else joint.sum(axis=0),
        state_shares=joint.sum(axis=1),
        rate_nat=sum(mode.share * mode.rate_nat for mode in modes),
        cost=sum(mode.share * mode.cost for mode in modes),
        power_w=sum(mode.share * mode.power_w for mode in modes),
        modes=tuple(modes),
        frame_symbols=frame_symbols,
    )


def within_budget(channel: Channel, mdp: Mdp, signal: Signal) -> Signal:
    """The signal, with as much silence mixed in as the average-power limit needs."""
    if signal.is_feasible(0.0):
        return signal
    silence = evaluate(channel, mdp, np.eye(1, len(channel.cost))[0])
    return _mix(channel, mdp, signal, silence, 1 - 1 / signal.cost)


def made_feasible(
    channel: Channel, mdp: Mdp, distribution: FloatArray, required_nat: float, capacity: Signal
) -> Signal | None:
    """A solver's answer, moved just far enough to meet both constraints.

    Rate is concave and the balance equations are linear, so mixing in the capacity-achieving
    signal restores the rate and violates no other constraint.
    """
    signal = within_budget(channel, mdp, evaluate(channel, mdp, distribution))
    if not signal.is_feasible(required_nat) and signal.rate_nat < required_nat < capacity.rate_nat:
        weight = (required_nat - signal.rate_nat) / (capacity.rate_nat - signal.rate_nat)
        signal = _mix(channel, mdp, signal, capacity, weight)
    return signal if signal.is_feasible(required_nat) else None


def _policy_and_shares(mdp: Mdp, joint: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The policy, with the joint's own state marginal if that is stationary, or else the true one.

    The optimum often divides its time between an empty and a charged capacitor, with almost no
    transitions. Its chain is then nearly reducible, and the Monte Carlo check warns the user.
    """
    policy, shares = policy_of(joint), joint.sum(axis=1)
    imbalance = np.abs(markov.inflow_by_state(mdp, policy) @ shares).sum()
    # The tolerance scales with how much the voltage can move, or with short symbols all would pass.
    uniform = np.full(joint.shape[1], 1 / joint.shape[1])
    tolerance = _BALANCE_TOLERANCE * (1 - markov.transition_matrix(mdp, uniform).diagonal().mean())
    # Where the power comes from rare states, a small leak into them already inflates it.
    power_w, max_reward_w = markov.mean_power_w(mdp, joint), mdp.reward_w.max()
    if power_w < _RARE_POWER_SHARE * max_reward_w:
        tolerance *= power_w / (_RARE_POWER_SHARE * max_reward_w)
    if imbalance <= tolerance:
        return policy, shares
    return policy, markov.state_distribution(mdp, policy)


def _mix(channel: Channel, mdp: Mdp, signal: Signal, other: Signal, weight: float) -> Signal:
    if signal.policy.ndim == 1:
        return evaluate(channel, mdp, (1 - weight) * signal.policy + weight * other.policy)
    return evaluate(channel, mdp, (1 - weight) * signal.joint + weight * other.joint)
