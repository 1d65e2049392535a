"""Solve a batch of fading draws, keeping only running sums and the first draw's replay."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

from swipt_core.link.budget import fading_factors
from swipt_core.link.description import Fading
from swipt_core.regions.checks.replay import claimed_run
from swipt_core.regions.execution.averaging import REPLAY_COLUMNS, draw_columns, replay_columns
from swipt_core.regions.execution.tasks import PointSums, RateRange, RegionPart, RegionTask
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.schemes.dominance import BoundaryPoint, better_signals
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.choice import antennas_for
from swipt_core.regions.solvers.contract import PointSolution


def run_batch(scenario: Scenario, fading: Fading, task: RegionTask) -> RegionPart:
    first, stop = task.draws
    factors = fading_factors(fading, stop)[first:].tolist()
    draws = (_run_draw(scenario, task, tuple(each), n == 0) for n, each in enumerate(factors))
    return reduce(merged, draws)


def merged(first: RegionPart, second: RegionPart) -> RegionPart:
    """The sum of two draws' results, or of two consecutive batches'."""
    assert first.span is not None and second.span is not None
    return RegionPart(
        task=first.task.model_copy(update={"draws": (first.task.draws[0], second.task.draws[1])}),
        span=first.span + second.span,
        solve_s=first.solve_s + second.solve_s,
        totals={
            scheme: [a + b for a, b in zip(points, second.totals[scheme], strict=True)]
            for scheme, points in first.totals.items()
        },
    )


def _run_draw(
    scenario: Scenario, task: RegionTask, factors: tuple[float, float], is_replayed: bool
) -> RegionPart:
    antennas = antennas_for(scenario, task.states, factors)
    free_nat, capacity_nat = antennas.free_rate_nat(), antennas.capacity_nat
    rate_range = RateRange(
        free_nat=free_nat, capacity_nat=capacity_nat, max_voltage_v=antennas.whole.max_voltage_v
    )
    solve_s, seed = antennas.solver.solvers.take_time_s(), scenario.settings.seed + task.draws[0]

    def sums(answer: PointSolution, rate_nat: float) -> PointSums:
        signal, replays, cause = answer.signal, [[0.0] * len(REPLAY_COLUMNS)] * 2, None
        if is_replayed:
            replay = antennas.replayer(signal, seed, quick=True).replay(signal)
            claimed, cause = claimed_run(signal, scenario.average_limit_w), replay.cause
            replays = [replay_columns(claimed, r) for r in (replay, replay.stationary or replay)]
        return PointSums(
            sums=list(draw_columns(answer, rate_nat)),
            distribution=signal.marginal.tolist(),
            replays=replays,
            # One draw's short run is often noisy, but that averages out and explains no mean.
            causes={cause: 1} if cause and cause != "noise" else {},
            bound_w=answer.bound_w,
            shortfall_w=answer.shortfall_w,
            harvester_share=signal.harvester_share or 0.0,
            frame_symbols=signal.frame_symbols or 0,
        )

    rates_nat = [(1 - each) * free_nat + each * capacity_nat for each in task.fractions]
    curves = antennas.solve(scenario.settings.schemes, rates_nat) if rates_nat else {}
    totals = {
        scheme: list(map(sums, answers, rates_nat))
        for scheme, answers in _undominated(curves, rates_nat).items()
    }
    return RegionPart(task=task, span=rate_range, solve_s=solve_s, totals=totals)


def _undominated(
    curves: dict[SchemeName, list[PointSolution]], rates_nat: Sequence[float]
) -> dict[SchemeName, list[PointSolution]]:
    """Failed points are included, because a mean needs a feasible signal from every draw."""
    points = {
        scheme: [
            BoundaryPoint(rate_nat, answer.signal.rate_nat, answer.signal.power_w)
            for answer, rate_nat in zip(answers, rates_nat, strict=True)
        ]
        for scheme, answers in curves.items()
    }
    ordered = {scheme: list(answers) for scheme, answers in curves.items()}
    for (scheme, index), (source, position) in better_signals(points).items():
        signal = curves[source][position].signal
        ordered[scheme][index] = replace(curves[scheme][index], signal=signal)
    return ordered
