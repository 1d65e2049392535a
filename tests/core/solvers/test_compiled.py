"""The compiled solver against closed forms, linear programming and awkward inputs."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq, linprog
from scipy.special import entr, softmax

from benchmarks.solver_problems import SCHEMES
from swipt_core.link.information import Channel
from swipt_core.regions.model.markov import power_gradient_w, transition_matrix
from swipt_core.regions.solvers.compiled.solver import CompiledSolver
from swipt_core.retired import regions as retired
from tests.core.solvers.checks import (
    certified_power_w,
    objective_w,
    small_random_problem,
    solve,
    toy_problem,
)


@pytest.fixture
def solver():
    return CompiledSolver()


def with_mdp(problem, **changes):
    return replace(
        problem,
        realization=replace(problem.realization, mdp=replace(problem.realization.mdp, **changes)),
    )


def noiseless_channel(amplitudes):
    return Channel(np.eye(amplitudes), np.zeros(amplitudes), cost=np.zeros(amplitudes))


@pytest.mark.parametrize("seed", range(100, 250))
def test_every_answer_is_feasible_and_certified(solver, seed):
    problem = small_random_problem(seed)
    power_w = {scheme: certified_power_w(solver, problem, scheme) for scheme in SCHEMES}
    start = solve(solver, problem, "memoryless").distribution
    assert power_w["state_unknown"] >= objective_w(problem, "state_unknown", start) * (1 - 1e-9)
    assert power_w["state_unknown"] <= solve(solver, problem, "state_known").bound * (1 + 1e-6)


def test_capacity_without_noise_is_the_logarithm_of_the_alphabet(solver):
    solution = solver.capacity(noiseless_channel(12))
    assert np.log(12) <= solution.bound <= np.log(12) + 1e-8
    assert solution.distribution == pytest.approx(1 / 12, rel=1e-4)


@pytest.mark.parametrize("required_nat", [0.05, 1.0, 2.4])
def test_bound_covers_the_gibbs_distribution_that_is_best_without_noise(solver, required_nat):
    reward_w = 1e-6 * np.linspace(0, 1, 12) ** 2
    coldness = brentq(lambda b: entr(softmax(b * reward_w)).sum() - required_nat, 0, 1e9)
    best_w = softmax(coldness * reward_w) @ reward_w
    solution = solver.memoryless(noiseless_channel(12), reward_w, required_nat)
    assert best_w * (1 - 1e-6) <= solution.distribution @ reward_w
    assert best_w <= solution.bound <= best_w * (1 + 1e-6)


@pytest.mark.parametrize("symbol_duration_s", [1e-7, 1e-5, 1e-2])
def test_known_state_without_a_rate_is_a_linear_program(solver, symbol_duration_s):
    problem = toy_problem(0.0, symbol_duration_s, states=20)
    mdp, cost = problem.realization.mdp, problem.realization.channel.cost
    moves = np.stack([transition_matrix(mdp, only) - np.eye(20) for only in np.eye(16)], axis=1)
    equalities = np.vstack([np.ones(20 * 16), moves.reshape(-1, 20).T])
    best = linprog(-1e6 * mdp.reward_w.ravel(), [np.tile(cost, 20)], [1], equalities, np.eye(21)[0])
    assert certified_power_w(solver, problem, "state_known") == pytest.approx(-best.fun / 1e6, 1e-5)
    assert solve(solver, problem, "state_known").bound >= -best.fun / 1e6 * (1 - 1e-8)


@pytest.mark.parametrize("symbol_duration_s", [1e-7, 1e-6, 1e-5])
def test_frank_wolfe_rises_to_the_bound_of_the_linearised_problem(solver, symbol_duration_s):
    problem = toy_problem(0.6, symbol_duration_s)
    channel, mdp = problem.realization.channel, problem.realization.mdp
    start = solver.capacity(channel).distribution
    solution = solver.state_unknown(channel, mdp, problem.required_nat, start)
    ends_w = [objective_w(problem, "state_unknown", p) for p in (start, solution.distribution)]
    assert [solution.trace_w[0], solution.trace_w[-1]] == pytest.approx(ends_w, rel=1e-9)
    assert len(solution.trace_w) > 1
    assert (np.diff(solution.trace_w) > 0).all()
    gradient_w = power_gradient_w(mdp, solution.distribution)
    linearised = solver.memoryless(channel, gradient_w, problem.required_nat)
    assert solution.bound == pytest.approx(linearised.bound, rel=2e-6)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("symbol_duration_s", [1e-15, 1e-11])
def test_chain_that_barely_moves(solver, scheme, symbol_duration_s):
    assert certified_power_w(solver, toy_problem(0.7, symbol_duration_s), scheme) > 0


def test_chain_that_never_moves(solver):
    """A known state may be chosen freely; an unknown one is the empty capacitor."""
    problem = toy_problem()
    stays = np.repeat(np.arange(8)[:, None], 16, axis=1)
    frozen = with_mdp(problem, first_target=stays, transition=np.ones((8, 16, 1)))
    for scheme, state in (("state_known", -1), ("state_unknown", 0)):
        alone = with_mdp(problem, steady_reward_w=problem.realization.mdp.reward_w[state])
        expected_w = certified_power_w(solver, alone, "memoryless")
        assert certified_power_w(solver, frozen, scheme) == pytest.approx(expected_w, rel=2e-5)


def test_states_that_cannot_be_reached_get_no_mass(solver):
    problem = toy_problem(symbol_duration_s=1e-2, amplitudes=4, states=30)
    assert np.count_nonzero(solve(solver, problem, "state_known").distribution.sum(axis=1)) <= 4


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("level_w", [0.0, 1e-30, 5e-6])
@pytest.mark.parametrize("share", [0.0, 0.9])
def test_flat_rewards(solver, scheme, level_w, share):
    flat = np.full((8, 16), level_w)
    problem = with_mdp(toy_problem(share), reward_w=flat, steady_reward_w=flat[0])
    assert certified_power_w(solver, problem, scheme) == pytest.approx(level_w, rel=1e-9, abs=0)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_link_that_carries_nothing(solver, scheme):
    assert certified_power_w(solver, toy_problem(0.0, peak_snr_db=-np.inf), scheme) > 0


@pytest.mark.parametrize(
    ("share", "factor"), [(1.001, 1.0), (np.nan, 1.0), (0.5, np.nan), (0.5, np.inf)]
)
def test_no_answer_above_capacity_or_for_numbers_that_are_not_finite(solver, share, factor):
    problem = toy_problem(share)
    channel, required_nat = problem.realization.channel, problem.required_nat
    reward_w = problem.realization.mdp.reward_w.copy()
    reward_w[1, 5] *= factor
    mdp, start = replace(problem.realization.mdp, reward_w=reward_w), np.eye(16)[0]
    assert solver.memoryless(channel, reward_w[1], required_nat) is None
    assert solver.state_known(channel, mdp, required_nat) is None
    assert solver.state_unknown(channel, mdp, required_nat, start) is None


@pytest.mark.parametrize("scheme", SCHEMES)
def test_answer_does_not_depend_on_earlier_calls(solver, scheme):
    problem = toy_problem()
    first = solve(CompiledSolver(), problem, scheme)
    for earlier in (small_random_problem(0), replace(problem, required_nat=0.1)):
        solve(solver, earlier, scheme)
    again = solve(solver, problem, scheme)
    assert np.array_equal(first.distribution, again.distribution)
    assert first.bound == again.bound


def test_arrays_of_another_size_are_refused(solver):
    realization = toy_problem().realization
    with pytest.raises(ValueError, match="16 amplitudes"):
        solver.memoryless(realization.channel, np.ones(15), 0.1)
    with pytest.raises(ValueError, match="16 amplitudes"):
        solver.state_unknown(realization.channel, realization.mdp, 0.1, np.ones(17) / 17)


@pytest.mark.parametrize(
    ("share", "peak_snr_db", "peak_input_dbm"), [(0.357, 23.4, 0.1), (0.312, 31.2, -10.46)]
)
def test_frank_wolfe_does_not_zigzag_between_atoms(solver, share, peak_snr_db, peak_input_dbm):
    """Steps towards one atom at a time need over 200 iterations here."""
    problem = toy_problem(
        share, amplitudes=64, states=50, peak_snr_db=peak_snr_db, peak_input_dbm=peak_input_dbm
    )
    assert certified_power_w(solver, problem, "state_unknown") > 0
    assert len(solve(solver, problem, "state_unknown").trace_w) < 30


@pytest.mark.parametrize("decorator", [retired.inner, retired.entry])
def test_the_retired_decorators_keep_their_argument_name(decorator):
    def double(x):
        return 2 * x

    assert decorator(function=double).py_func is double
