"""Solve a batch of channel draws, keeping only running sums and the first draw's replay."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from swipt_core.link.budget import fading_factors
from swipt_core.link.description import Fading
from swipt_core.regions.checks.replay import claimed_run
from swipt_core.regions.execution.averaging import COLUMNS, draw_columns, replay_columns
from swipt_core.regions.execution.tasks import (
    PointSums,
    RateRange,
    RegionPart,
    RegionTask,
    sum_of_all,
)
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.results import Replay
from swipt_core.regions.schemes.dominance import Standing, better_signals
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.choice import antennas_for
from swipt_core.regions.solvers.point_solver import PointSolution


def run_batch(scenario: Scenario, fading: Fading, task: RegionTask) -> RegionPart:
    settings, (first, stop) = scenario.settings, task.draws
    curves: dict[SchemeName, _CurveSums] = {}
    span, span_s = RateRange(free_nat=0.0, capacity_nat=0.0, max_voltage_v=0.0), 0.0
    for to_receiver, to_harvester in fading_factors(fading, stop)[first:].tolist():
        antennas = antennas_for(scenario, task.states, (to_receiver, to_harvester))
        free_nat, capacity_nat = antennas.free_rate_nat(), antennas.capacity_nat
        span_s += antennas.solver.solvers.take_time_s()
        span += RateRange(
            free_nat=free_nat, capacity_nat=capacity_nat, max_voltage_v=antennas.whole.max_voltage_v
        )
        if not task.fractions:
            continue
        rates_nat = [(1 - along) * free_nat + along * capacity_nat for along in task.fractions]
        answers = _in_order(antennas.solve(settings.schemes, rates_nat), rates_nat)
        if not curves:
            for name, curve in answers.items():
                replays = [
                    antennas.replayer(each.signal, settings.seed + first, quick=True).replay(
                        each.signal
                    )
                    for each in curve
                ]
                curves[name] = _CurveSums(scenario, curve, replays)
        for scheme, sums in curves.items():
            sums.add(answers[scheme], rates_nat)
    totals = {scheme: sums.totals() for scheme, sums in curves.items()}
    return RegionPart(task=task, span=span, solve_s=span_s, totals=totals)


def merged(first: RegionPart, second: RegionPart) -> RegionPart:
    """Two neighbouring batches as one."""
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


class _CurveSums:
    def __init__(
        self, scenario: Scenario, first: Sequence[PointSolution], replays: Sequence[Replay]
    ) -> None:
        self._claimed = [claimed_run(each.signal, scenario.average_limit_w) for each in first]
        self._replays = replays
        self._columns = np.zeros((len(first), len(COLUMNS)))
        self._distributions = np.zeros((len(first), scenario.settings.amplitude_count))
        self._bounds_w: list[float | None] = [0.0] * len(first)
        self._shortfalls_w = np.zeros(len(first))
        self._harvester_shares = np.zeros(len(first))
        self._frames = [0] * len(first)

    def add(self, answers: Sequence[PointSolution], rates_nat: Sequence[float]) -> None:
        self._columns += list(map(draw_columns, answers, rates_nat))
        self._distributions += [answer.signal.marginal for answer in answers]
        self._shortfalls_w += [answer.shortfall_w for answer in answers]
        self._harvester_shares += [answer.signal.harvester_share or 0.0 for answer in answers]
        for index, answer in enumerate(answers):
            self._bounds_w[index] = sum_of_all([self._bounds_w[index], answer.bound_w])
            self._frames[index] = max(self._frames[index], answer.signal.frame_symbols or 0)

    def totals(self) -> list[PointSums]:
        return [
            PointSums(
                sums=self._columns[index].tolist(),
                distribution=self._distributions[index].tolist(),
                replays=[
                    replay_columns(claimed, run) for run in (replay, replay.stationary or replay)
                ],
                # One draw's short run is often noisy, but that averages out and explains no mean.
                causes={replay.cause: 1} if replay.cause and replay.cause != "noise" else {},
                bound_w=self._bounds_w[index],
                shortfall_w=self._shortfalls_w[index],
                harvester_share=self._harvester_shares[index],
                frame_symbols=self._frames[index],
            )
            for index, (claimed, replay) in enumerate(
                zip(self._claimed, self._replays, strict=True)
            )
        ]


def _in_order(
    curves: dict[SchemeName, list[PointSolution]], rates_nat: Sequence[float]
) -> dict[SchemeName, list[PointSolution]]:
    """A failed point takes part too: a mean needs a feasible signal from every draw."""
    standings = {
        scheme: [
            Standing(rate_nat, answer.signal.rate_nat, answer.signal.power_w)
            for answer, rate_nat in zip(answers, rates_nat, strict=True)
        ]
        for scheme, answers in curves.items()
    }
    ordered = {scheme: list(answers) for scheme, answers in curves.items()}
    for (scheme, index), (source, position) in better_signals(standings).items():
        signal = curves[source][position].signal
        ordered[scheme][index] = replace(curves[scheme][index], signal=signal)
    return ordered
