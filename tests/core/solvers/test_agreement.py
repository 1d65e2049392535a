"""Both solvers on every problem: residuals, certificates, and each against the other's bound."""

from functools import partial

import pytest

from benchmarks.solver_problems import SCHEMES, random_problem
from swipt_core.link.information import rate_nat
from swipt_core.regions.solvers.compiled.solver import CompiledSolver
from swipt_core.regions.solvers.conic import CvxpySolver
from tests.core.characterized import envelope
from tests.core.solvers.checks import (
    assert_feasible,
    certified_power_w,
    objective_w,
    small_random_problem,
    solve,
    toy_problem,
)

AGREEMENT = 5e-4
CASES = {
    "typical": {},
    "no rate": {"share": 0.0},
    "low rate": {"share": 0.01},
    "near capacity": {"share": 0.9999},
    "weak link": {"peak_snr_db": -10.0},
    "strong link": {"peak_snr_db": 80.0},
    "tight budget": {"average_to_peak_db": -30.0, "peak_snr_db": 40.0},
    "no budget": {"average_to_peak_db": 3.0},
    "weak input": {"peak_input_dbm": -35.0},
    "saturated": {"peak_input_dbm": 12.0},
    "short symbols": {"symbol_duration_s": 1e-7},
    "long symbols": {"symbol_duration_s": 1e-2, "states": 20},
    "smallest": {"amplitudes": 2, "states": 2},
}


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("case", CASES)
def test_solvers_agree_and_respect_each_others_bounds(case, scheme):
    problem = toy_problem(**CASES[case])
    ours_w = certified_power_w(CompiledSolver(), problem, scheme)
    theirs = solve(CvxpySolver(), problem, scheme)
    assert_feasible(problem, theirs.distribution, residual=1e-5)
    assert objective_w(problem, scheme, theirs.distribution) == pytest.approx(ours_w, rel=AGREEMENT)
    assert theirs.bound == pytest.approx(ours_w, rel=AGREEMENT)
    if scheme != "state_unknown":
        assert ours_w <= theirs.bound * (1 + 1e-7)


@pytest.mark.parametrize("case", CASES)
def test_capacities_agree_and_respect_each_others_bounds(case):
    channel = toy_problem(**CASES[case]).realization.channel
    ours, theirs = CompiledSolver().capacity(channel), CvxpySolver().capacity(channel)
    ours_nat = rate_nat(channel, ours.distribution)
    assert ours.distribution @ channel.cost <= 1 + 1e-9
    assert ours.bound == pytest.approx(ours_nat, rel=2e-9, abs=1e-12)
    assert ours_nat <= theirs.bound * (1 + 1e-9)
    assert rate_nat(channel, theirs.distribution) == pytest.approx(ours_nat, rel=AGREEMENT)


@pytest.mark.parametrize("seed", range(30))
def test_checked_answers_agree_on_random_problems(seed):
    problem, scheme = small_random_problem(seed), SCHEMES[seed % len(SCHEMES)]
    ours, theirs = problem.answer("compiled", scheme), problem.answer("cvxpy", scheme)
    ours_w, theirs_w = ours.objective_w, theirs.objective_w
    assert ours.status == "optimal"
    if theirs.is_solved:
        assert ours_w >= theirs_w * (1 - AGREEMENT)
    if theirs.status == "optimal":
        assert theirs_w >= ours_w * (1 - AGREEMENT)


@pytest.mark.slow
def test_a_leak_into_rare_states_does_not_pass_as_power():
    # Here cvxpy's joint is out of balance by only 7e-8, which adds 0.14 % to its power.
    problem = random_problem(484, partial(envelope, "half-wave-m13dbm"))
    proven, other = (problem.answer(name, "state_known") for name in ("compiled", "cvxpy"))
    assert proven.status == "optimal"
    assert not other.is_solved or other.signal.power_w <= proven.signal.power_w * (1 + AGREEMENT)
