"""The rate, cost and power of a solver's raw solution, recomputed in plain NumPy."""

import numpy as np

from benchmarks.solver_problems import at_share_of_capacity, make_realization, random_problem
from swipt_core.link.information import rate_nat
from swipt_core.regions.model.markov import state_distribution, target_states
from tests.core.regions.toy import ToyHarvester


def small_random_problem(seed):
    return random_problem(seed, ToyHarvester, max_amplitudes=24, max_states=10)


def toy_problem(share=0.8, symbol_duration_s=1e-5, **changes):
    realization = {
        "amplitudes": 16,
        "states": 8,
        "peak_snr_db": 20.0,
        "average_to_peak_db": -8.0,
        "peak_input_dbm": -10.0,
    }
    harvester = ToyHarvester(symbol_duration_s)
    return at_share_of_capacity(make_realization(harvester, **realization | changes), share)


def solve(solver, problem, scheme):
    channel, mdp = problem.realization.channel, problem.realization.mdp
    if scheme == "state_known":
        return solver.state_known(channel, mdp, problem.required_nat)
    start = solver.memoryless(channel, mdp.steady_reward_w, problem.required_nat)
    if scheme == "memoryless":
        return start
    return solver.state_unknown(channel, mdp, problem.required_nat, start.distribution)


def objective_w(problem, scheme, distribution):
    mdp = problem.realization.mdp
    if scheme == "memoryless":
        return distribution @ mdp.steady_reward_w
    if scheme == "state_known":
        return np.vdot(distribution, mdp.reward_w)
    return state_distribution(mdp, distribution) @ mdp.reward_w @ distribution


def assert_feasible(problem, distribution, residual):
    channel, mdp = problem.realization.channel, problem.realization.mdp
    assert distribution.min() >= 0
    assert abs(distribution.sum() - 1) <= 1e-12
    assert (distribution @ channel.cost).sum() <= 1 + residual
    shortfall_nat = problem.required_nat - rate_nat(channel, distribution)
    assert shortfall_nat <= residual * max(problem.required_nat, 1.0)
    if distribution.ndim == 2:
        flows = distribution[..., None] * mdp.transition
        inflow = np.bincount(target_states(mdp).ravel(), flows.ravel(), len(distribution))
        assert np.abs(inflow - distribution.sum(axis=1)).max() <= residual


def certified_power_w(solver, problem, scheme):
    """The compiled solver's objective, once its answer has proved feasible and near its bound."""
    solution = solve(solver, problem, scheme)
    assert_feasible(problem, solution.distribution, residual=1e-8)
    power_w = objective_w(problem, scheme, solution.distribution)
    allowed = 1e-5 if scheme == "state_unknown" else 1e-6
    rounding_w = 1e-13 * np.abs(problem.realization.mdp.reward_w).max()
    assert abs(solution.bound - power_w) <= 1.01 * allowed * abs(power_w) + rounding_w
    return power_w
