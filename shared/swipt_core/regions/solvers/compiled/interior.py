"""Mehrotra's predictor-corrector interior-point method, safeguarded for the nonlinear rate."""

import math
from typing import NamedTuple

import numpy as np

from swipt_core.jit import entry, inner
from swipt_core.regions.solvers.compiled.iterate import Evaluation, Iterate, evaluate
from swipt_core.regions.solvers.compiled.newton import (
    allocate_system,
    factorise_system,
    newton_step,
)
from swipt_core.regions.solvers.compiled.program import RATE, Program
from swipt_core.schema import FloatArray

MAX_ITERATIONS = 150
FRACTION_TO_BOUNDARY = 0.99
# Extra slack in the rate, as a fraction of the gap, absorbs the error of its linearisation.
RATE_SLACK_SHARE = 0.3
# Aiming far below the allowed gap only costs accuracy in Newton's equations.
LEAST_SHARE_OF_ALLOWED_GAP = 0.2


class StoppingRule(NamedTuple):
    relative_gap: float
    absolute_gap: float
    residual: float
    """The tolerance on total mass, average power and the balance equations."""
    rate_nat: float


@inner
def _is_feasible(program: Program, at: Evaluation, tolerance: StoppingRule) -> bool:
    for i in range(program.constraints):
        if i < program.inequalities:
            if not at.shortfall[i] <= (tolerance.rate_nat if i == RATE else tolerance.residual):
                return False
        elif i != RATE and not abs(at.shortfall[i]) <= tolerance.residual:
            return False
    return True


@inner
def _max_step(values: FloatArray, step: FloatArray) -> float:
    """The ratio test: the step length at which the first value reaches zero."""
    steepest = 1e-9
    for i in range(len(values)):
        steepest = max(steepest, -step[i] / values[i])
    return 1 / steepest


@inner
def _centring(
    program: Program, point: Iterate, at: Evaluation, affine: Iterate, allowed_gap: float
) -> FloatArray:
    """The corrector's complementarity targets for primal · dual, from the predictor `affine`."""
    pairs = len(point.primal)
    primal_length = min(1.0, _max_step(point.primal, affine.primal))
    dual_length = min(1.0, _max_step(point.dual, affine.dual))
    gap, predicted_gap = 0.0, 0.0
    for i in range(pairs):
        gap += point.primal[i] * point.dual[i]
        primal = point.primal[i] + primal_length * affine.primal[i]
        predicted_gap += primal * (point.dual[i] + dual_length * affine.dual[i])
    min_gap = max(1e-4 * gap, min(gap, LEAST_SHARE_OF_ALLOWED_GAP * allowed_gap))
    target_gap = max(predicted_gap * predicted_gap / gap, min_gap)
    limits_rate = program.inequalities > RATE
    if limits_rate:
        # The gap must not close long before the rate is met.
        rate_error = abs(at.shortfall[RATE] + point.primal[-1]) * point.multipliers[RATE]
        target_gap = max(target_gap, min(0.5 * gap, 0.1 * rate_error))
    # A short predictor step says little about the second-order term, so that term is damped.
    damping = min(1.0, 2 * min(primal_length, dual_length))
    products = np.empty(pairs)
    for i in range(pairs):
        products[i] = target_gap / pairs - damping * affine.primal[i] * affine.dual[i]
    if limits_rate:
        products[-1] += RATE_SLACK_SHARE * target_gap
    return products


@inner
def _take_step(point: Iterate, step: Iterate) -> None:
    primal_length = min(1.0, FRACTION_TO_BOUNDARY * _max_step(point.primal, step.primal))
    dual_length = min(1.0, FRACTION_TO_BOUNDARY * _max_step(point.dual, step.dual))
    for i in range(len(point.primal)):
        point.primal[i] += primal_length * step.primal[i]
        point.dual[i] += dual_length * step.dual[i]
    for i in range(len(point.multipliers)):
        point.multipliers[i] += dual_length * step.multipliers[i]


@entry
def optimise(program: Program, point: Iterate, tolerance: StoppingRule) -> float:
    """Move `point` to the optimum and return its bound, or NaN where that fails."""
    system = allocate_system(program, point.multipliers[RATE] > 0)
    no_products = np.zeros(len(point.primal))
    for _ in range(MAX_ITERATIONS):
        at = evaluate(program, point)
        # The objective can exceed the bound while a constraint is slightly violated.
        gap = abs(at.bound - at.objective)
        allowed_gap = tolerance.absolute_gap + tolerance.relative_gap * abs(at.objective)
        if not math.isfinite(gap):
            break
        if gap <= allowed_gap and _is_feasible(program, at, tolerance):
            return at.bound
        factorise_system(program, point, at, system)
        affine = newton_step(program, point, at, system, no_products)
        products = _centring(program, point, at, affine, allowed_gap)
        _take_step(point, newton_step(program, point, at, system, products))
    return math.nan
