"""The gradient (Frank–Wolfe) method for a harvester whose state is unknown."""

import math

import numpy as np

from swipt_core.jit import entry
from swipt_core.regions.solvers.compiled.chain import MdpArrays
from swipt_core.regions.solvers.compiled.hull import add_goal, reweigh
from swipt_core.regions.solvers.compiled.interior import StoppingRule, optimise
from swipt_core.regions.solvers.compiled.line import position_towards, search_line
from swipt_core.regions.solvers.compiled.program import Program
from swipt_core.regions.solvers.compiled.start import cold_start, warm_start
from swipt_core.schema import FloatArray

STATIONARY_GAIN = 1e-5
MAX_STEPS = 100
# The last step's relative gain tells how far the next optimum is from the last.
COLD_SHARE_PER_GAIN = 0.2


@entry
def climb(
    program: Program,
    mdp: MdpArrays,
    start: FloatArray,
    spread: FloatArray,
    capacity_nat: float,
    tolerance: StoppingRule,
) -> tuple[FloatArray, float, FloatArray]:
    """The distribution reached, the bound linearised there (NaN on failure), and the powers.

    `program` is memoryless, with a row of rewards for each mode that `start` holds end to end. They
    are overwritten by each gradient.
    """
    here = position_towards(mdp, start, start, 0.0)
    goals, weights = add_goal(np.empty((0, len(start))), np.empty(0), start, 1.0)
    trace_w = np.empty(MAX_STEPS + 1)
    point, gain = cold_start(program, spread, capacity_nat), math.inf
    for step in range(MAX_STEPS + 1):
        trace_w[step] = here.power_w
        for k in range(len(start)):
            program.reward[k // len(spread), k % len(spread)] = here.gradient[k]
        cold, bound = cold_start(program, spread, capacity_nat), math.nan
        if COLD_SHARE_PER_GAIN * gain < 1:
            warm_start(point, cold, COLD_SHARE_PER_GAIN * gain)
            bound = optimise(program, point, tolerance)
        if math.isnan(bound):
            point = cold
            bound = optimise(program, point, tolerance)
        gain = (bound - here.power_w) / abs(here.power_w)
        if not gain > STATIONARY_GAIN or step == MAX_STEPS:
            break
        here, share = search_line(mdp, here, point.primal)
        if share == 0:
            break
        goals, weights = add_goal(goals, weights, point.primal, share)
        if len(goals) > 2:
            here = reweigh(mdp, here, goals, weights)
    return here.distribution, bound, trace_w[: step + 1]
