"""A point over fading draws: sample means and their standard errors, and the draws' percentiles.

Only some draws are replayed, so the replayed mean is a ratio estimator.
"""

from collections.abc import Sequence

import numpy as np

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.replay import compare
from swipt_core.regions.draws import PointDraws
from swipt_core.regions.execution.tasks import PointSums
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.results import PointDetail, Replay, ReplayRun
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.delivered import with_shortfall
from swipt_core.regions.solvers.point_solver import OPTIMAL_GAP

COLUMNS = (
    *("draws", "required_nat", "rate_nat", "rate_squared", "power_w", "power_squared", "cost"),
    *("gap_w", "not_optimal", "cvxpy", "compiled", "solve_s"),
)
_REPLAYED = ("power_w", "rate_bit", "average_power_w")
REPLAY_COLUMNS = (
    *("draws", "model²", "model·replay", "replay²"),
    *(f"{side}_{name}" for side in ("model", "replay") for name in _REPLAYED),
)


def draw_columns(answer: PointSolution, required_nat: float) -> tuple[float, ...]:
    """What one draw adds to each of `COLUMNS`."""
    rate_nat, power_w = answer.signal.rate_nat, answer.signal.power_w
    return (
        *(1.0, required_nat, rate_nat, rate_nat**2, power_w, power_w**2, answer.signal.cost),
        *(answer.gap_w, answer.status != "optimal"),
        *(answer.solver == "cvxpy", answer.solver == "compiled", answer.solve_s),
    )


def replay_columns(said: ReplayRun, found: ReplayRun) -> list[float]:
    """What one draw's prediction `said` and its replay `found` add to each of `REPLAY_COLUMNS`."""
    products = [said.power_w**2, said.power_w * found.power_w, found.power_w**2]
    return [1.0, *products, *(getattr(run, name) for run in (said, found) for name in _REPLAYED)]


def mean_point(scenario: Scenario, batches: Sequence[PointSums], states: int) -> PointDetail:
    totals = sum(batches[1:], batches[0])
    total = dict(zip(COLUMNS, totals.sums, strict=True))
    draws, duration_s = total["draws"], scenario.symbol_duration_s
    mean = ReplayRun(
        power_w=total["power_w"] / draws,
        power_se_w=_standard_error(total["power_w"], total["power_squared"], draws),
        rate_bit=total["rate_nat"] / draws / NAT_PER_BIT,
        average_power_w=total["cost"] / draws * scenario.average_limit_w,
    )
    scale_w = power_scale_w(mean.power_w, scenario.idle_w)
    gap = total["gap_w"] / draws / scale_w if scale_w else 0.0
    message, packed = None, totals.packed_draws
    if total["not_optimal"]:
        message = (
            f"{total['not_optimal']:.0f} of {draws:.0f} draws have a feasible signal that is not "
            f"proven optimal, so the mean power may be {gap:.3%} low."
        )
    point = PointDetail(
        **mean.model_dump(exclude_none=True),
        bound_w=None if totals.bound_w is None else totals.bound_w / draws,
        harvester_share=totals.harvester_share / draws if scenario.link.is_shared else None,
        frame_s=totals.frame_symbols * (duration_s or 0) or None,
        required_bit=total["required_nat"] / draws / NAT_PER_BIT,
        status="optimal" if gap <= OPTIMAL_GAP else "inaccurate",
        message=message,
        rate_bit_per_s=None if duration_s is None else mean.rate_bit / duration_s,
        rate_se_bit=_standard_error(total["rate_nat"], total["rate_squared"], draws) / NAT_PER_BIT,
        optimality_gap=gap,
        states=states if scenario.has_memory else None,
        solver="cvxpy" if total["cvxpy"] > total["compiled"] else "compiled",
        fallback_draws=int(min(total["cvxpy"], total["compiled"])),
        solve_s=total["solve_s"],
        replay=_mean_replay(mean, totals, scenario.average_limit_w),
        amplitudes_sqrt_w=scenario.sent_sqrt_w().tolist(),
        distribution=(np.array(totals.distribution) / draws).tolist(),
        percentiles=PointDraws.unpack(packed).percentiles() if packed else None,
    )
    return with_shortfall(point, totals.shortfall_w / draws, scenario.idle_w)


def _standard_error(total: float, total_of_squares: float, count: float) -> float:
    variance = max(total_of_squares - total**2 / count, 0.0) / max(count - 1, 1)
    return float(np.sqrt(variance / count))


def _mean_replay(mean: ReplayRun, totals: PointSums, average_limit_w: float) -> Replay:
    runs = [dict(zip(REPLAY_COLUMNS, columns, strict=True)) for columns in totals.replays]
    replay = compare(mean, _rescaled(mean, runs[0]), _rescaled(mean, runs[1]), average_limit_w)
    likeliest = max(totals.causes, key=totals.causes.__getitem__, default="noise")
    cause = None if replay.agrees else likeliest
    return replay.model_copy(update={"cause": cause, "draws": round(runs[0]["draws"])})


def _rescaled(mean: ReplayRun, total: dict[str, float]) -> ReplayRun:
    """The mean over all draws, times the ratio of replay to model over the replayed draws."""
    ratios = {
        name: total[f"replay_{name}"] / total[f"model_{name}"] if total[f"model_{name}"] else 1.0
        for name in _REPLAYED
    }
    ratio, draws, ratio_error = ratios["power_w"], total["draws"], 0.0
    if total["model_power_w"]:
        squares = total["replay²"] - 2 * ratio * total["model·replay"] + ratio**2 * total["model²"]
        ratio_error = _standard_error(0.0, squares, draws) * draws / total["model_power_w"]
    estimates = {name: getattr(mean, name) * each for name, each in ratios.items()}
    return ReplayRun(power_se_w=abs(mean.power_w * ratio_error), **estimates)
