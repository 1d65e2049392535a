"""The region under fading, by Monte Carlo over batches of seeded channel draws.

Each draw's boundary is sampled at the same fractions of its own range of rates. Batches depend on
the request alone, and each replays its first draw.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from itertools import pairwise

import numpy as np

from swipt_core.link.budget import faded_path_gains_db, fading_factors
from swipt_core.link.description import Fading
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.auto_states import falls_short, first_states, next_states
from swipt_core.regions.checks.replay import claimed_run
from swipt_core.regions.draws import DrawGains, PointDraws, RegionDraws, pack_draw
from swipt_core.regions.execution import cost
from swipt_core.regions.execution.averaging import (
    REPLAY_COLUMNS,
    draw_columns,
    mean_point,
    replay_columns,
)
from swipt_core.regions.execution.tasks import PointSums, RateRange, RegionPart, RegionTask
from swipt_core.regions.model.limits import least_rate_nat
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.results import PointDetail
from swipt_core.regions.schemes.dominance import BoundaryPoint, better_signals
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.choice import antennas_for
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.staged import Round, with_progress

# Enough batches to keep the workers busy and to replay; few enough that replay costs little.
_MIN_BATCHES = 8
_MAX_BATCHES = 200
_LONGEST_BATCH_S = 30.0
_PILOT_DRAWS = 8
_PILOT_FRACTIONS = [0.0, 0.5, 0.9]


class FadingChannel:
    def __init__(self, scenario: Scenario, fading: Fading) -> None:
        self._scenario, self._settings, self._fading = scenario, scenario.settings, fading

    def next_round(self, parts: Sequence[RegionPart]) -> Round[RegionTask] | None:
        if _of_kind(parts, "solve"):
            return None
        states, is_chosen = self._choose_states(parts)
        if not is_chosen:
            pilot = RegionTask(kind="pilot", states=states, fractions=_PILOT_FRACTIONS)
            draws = min(_PILOT_DRAWS, self._fading.realizations)
            share = min(0.05, draws / self._fading.realizations)
            return Round(f"trying {states} states", _in_batches(pilot, draws, size=1), share)
        if self._settings.rates_bit and not _of_kind(parts, "span"):
            span = RegionTask(kind="span", states=states)
            return Round("finding capacity", self._batches(span), 0.4)
        fractions = [each for each in self._fractions(parts) if each is not None]
        batches = self._batches(RegionTask(kind="solve", states=states, fractions=fractions))
        return Round("solving", [*batches, RegionTask(kind="grid", states=states)], 1.0)

    def run(self, task: RegionTask) -> RegionPart:
        return run_batch(self._scenario, self._fading, task)

    def span(self, parts: Sequence[RegionPart]) -> RateRange:
        """The mean range of rates."""
        batches = _of_kind(parts, "span") or _of_kind(parts, "solve")
        spans = [part.span for part in batches if part.span is not None]
        return RateRange(
            free_nat=sum(span.free_nat for span in spans) / self._fading.realizations,
            capacity_nat=sum(span.capacity_nat for span in spans) / self._fading.realizations,
            max_voltage_v=max(span.max_voltage_v for span in spans),
        )

    def details(self, parts: Sequence[RegionPart]) -> dict[SchemeName, list[PointDetail]]:
        batches, fractions = _of_kind(parts, "solve"), self._fractions(parts)
        # The time spent on the draws' ranges of rates is divided equally among the points.
        point_count = len(fractions) * len(self._settings.schemes)
        shared_s = sum(part.solve_s for part in parts) / point_count
        capacity_bit = self.span(parts).capacity_nat / NAT_PER_BIT
        message = f"The rate is above the mean capacity of {capacity_bit:.7g} bit."
        infeasible = PointDetail(required_bit=0.0, status="infeasible", message=message)
        curves: dict[SchemeName, list[PointDetail]] = {}
        for scheme in self._settings.schemes:
            means = iter(self._mean_points(batches, scheme))
            curves[scheme] = []
            for index, fraction in enumerate(fractions):
                point = infeasible if fraction is None else next(means)
                update = {"solve_s": point.solve_s + shared_s}
                if self._settings.rates_bit:
                    update["required_bit"] = self._settings.rates_bit[index]
                curves[scheme].append(point.model_copy(update=update))
        return curves

    def draws(self, parts: Sequence[RegionPart]) -> RegionDraws:
        totals = reduce(merged, _of_kind(parts, "solve")).totals
        solved = [index for index, each in enumerate(self._fractions(parts)) if each is not None]
        points = {
            scheme: {
                index: PointDraws.unpack(sums.packed_draws)
                for index, sums in zip(solved, curve, strict=True)
            }
            for scheme, curve in totals.items()
        }
        link, carrier_hz = self._scenario.link, self._scenario.carrier_hz
        return RegionDraws(DrawGains(*faded_path_gains_db(link, carrier_hz, self._fading)), points)

    def _mean_points(self, batches: Sequence[RegionPart], scheme: SchemeName) -> list[PointDetail]:
        by_point = zip(*(part.totals.get(scheme, []) for part in batches), strict=True)
        return [mean_point(self._scenario, sums, batches[0].task.states) for sums in by_point]

    def _fractions(self, parts: Sequence[RegionPart]) -> list[float | None]:
        """A required rate is a mean over the draws. It has no fraction if above mean capacity."""
        if not self._settings.rates_bit:
            return np.linspace(0.0, 1.0, self._settings.points or 1).tolist()
        span = self.span(parts)
        return [
            float(np.interp(rate_nat, [span.free_nat, span.capacity_nat], [0.0, 1.0]))
            if least_rate_nat(rate_nat) <= span.capacity_nat
            else None
            for rate_nat in (rate_bit * NAT_PER_BIT for rate_bit in self._settings.rates_bit)
        ]

    def _choose_states(self, parts: Sequence[RegionPart]) -> tuple[int, bool]:
        """The states to use, and False while the pilot draws have yet to try them."""
        pilots = _of_kind(parts, "pilot")
        if not pilots:
            needs_pilot = self._settings.states == "auto" and self._scenario.has_memory
            return first_states(self._settings), not needs_pilot
        tried = sorted({part.task.states for part in pilots})
        points, schemes = [], self._settings.schemes
        for states in tried:
            draws = [part for part in pilots if part.task.states == states]
            points.append([point for name in schemes for point in self._mean_points(draws, name)])
        replays = [[point.replay for point in each if point.replay] for each in points]
        refined = next_states(self._settings, replays, falls_short(points[-1]))
        if refined is None or self._draw_s(refined) > cost.LONGEST_DRAW_S:
            return tried[-1], True
        return refined, False

    def _draw_s(self, states: int) -> float:
        trials = cost.trials_per_point(self._scenario.link)
        return trials * cost.draw_s(self._settings, self._scenario.has_memory, states)

    def _batches(self, task: RegionTask) -> list[RegionTask]:
        count, draw_s = self._fading.realizations, self._draw_s(task.states)
        size = max(cost.TASK_S / draw_s, min(count / _MAX_BATCHES, _LONGEST_BATCH_S / draw_s))
        return _in_batches(task, count, math.ceil(min(size, count / _MIN_BATCHES)))


def run_batch(scenario: Scenario, fading: Fading, task: RegionTask) -> RegionPart:
    """Solves a batch of draws, keeping running sums, each rate and power, and the first replay."""
    first, stop = task.draws
    factors = with_progress(fading_factors(fading, stop)[first:].tolist())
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
    solve_s = antennas.solver.solvers.take_time_s()
    seed = scenario.settings.seed + task.draws[0]

    def sums(answer: PointSolution, rate_nat: float) -> PointSums:
        signal, cause = answer.signal, None
        replays = [[0.0] * len(REPLAY_COLUMNS)] * 2  # A draw without a replay adds nothing.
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
            packed_draws=pack_draw(
                signal.rate_nat / NAT_PER_BIT, signal.power_w, answer.status == "optimal"
            ),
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


def _in_batches(task: RegionTask, draws: int, size: int) -> list[RegionTask]:
    edges = [*range(0, draws, size), draws]
    return [task.model_copy(update={"draws": batch}) for batch in pairwise(edges)]


def _of_kind(parts: Sequence[RegionPart], kind: str) -> list[RegionPart]:
    return [part for part in parts if part.task.kind == kind]
