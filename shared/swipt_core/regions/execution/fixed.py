"""The region of a fixed channel: find the range of rates, solve the points, refine their states."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from swipt_core.harvesters.net_power import power_scale_w
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.auto_states import falls_short, first_states, next_states
from swipt_core.regions.checks.replay import Replayer, claimed_run
from swipt_core.regions.execution.cost import TASK_S, point_s, trials_per_point
from swipt_core.regions.execution.tasks import RateRange, RegionPart, RegionTask
from swipt_core.regions.model.policy import Signal
from swipt_core.regions.model.scenario import Realization, Scenario
from swipt_core.regions.results import PointDetail, Schedule, ScheduleMode, TraceStep, VoltageSample
from swipt_core.regions.schedules.frames import voltages_through_frame
from swipt_core.regions.scheme import all_schemes, schemes_named
from swipt_core.regions.schemes.dominance import BoundaryPoint, PointKey, better_signals
from swipt_core.regions.settings import SchemeName
from swipt_core.regions.sharing.choice import antennas_for
from swipt_core.regions.solvers.contract import PointSolution
from swipt_core.regions.solvers.delivered import with_shortfall
from swipt_core.regions.solvers.point_solver import OPTIMAL_GAP
from swipt_core.regions.solvers.selection import solver_order
from swipt_core.staged import Round

_MAX_RATES_PER_TASK = 10
# What a point keeps when it adopts another's signal.
_OWN_FIELDS = ("required_bit", "status", "message", "optimality_gap", "solve_s", "trace", "bound_w")

_Group = tuple[SchemeName, ...]


class FixedChannel:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._settings = scenario, scenario.settings

    def next_round(self, parts: Sequence[RegionPart]) -> Round[RegionTask] | None:
        states = first_states(self._settings)
        if not parts:
            tasks = [RegionTask(kind="span", states=states), RegionTask(kind="grid", states=states)]
            return Round("finding capacity", tasks, 0.08)
        rates_nat = self._rates_nat(parts)
        tries = _tries(parts)
        wanted: dict[tuple[_Group, int], dict[int, float]] = defaultdict(dict)
        for group in self._groups():
            for index, rate_nat in enumerate(rates_nat):
                tried = list(zip(*(tries[scheme, index] for scheme in group), strict=True))
                replays = [[point.replay for point in points if point.replay] for points in tried]
                next_count: int | None = states
                if tried:
                    next_count = next_states(self._settings, replays, falls_short(tried[-1]))
                if next_count:
                    wanted[group, next_count][index] = rate_nat
        if not wanted:
            return None
        tasks = [task for key, rates in wanted.items() for task in self._split(*key, rates)]
        if not any(part.points for part in parts):
            tasks = _with_solver_check(tasks)
        max_states = max(task.states for task in tasks)
        stage = "solving" if max_states == states else f"refining to {max_states} states"
        done = 1 - 0.5 * states / max_states if self._settings.states == "auto" else 1.0
        return Round(stage, tasks, done)

    def run(self, task: RegionTask) -> RegionPart:
        antennas = antennas_for(self._scenario, task.states)
        solvers = antennas.solver.solvers
        if task.kind == "span":
            span = RateRange(
                free_nat=0.0 if self._settings.rates_bit else antennas.free_rate_nat(),
                capacity_nat=antennas.capacity_nat,
                max_voltage_v=antennas.whole.max_voltage_v,
            )
            return RegionPart(task=task, span=span, check_error=solvers.check_error)
        solvers.compares_state_known = task.compares_state_known
        solvers.take_time_s()  # The time to find capacity counts for no point.
        rates_nat = [rate_nat for _, rate_nat in sorted(task.rates_nat.items())]

        def detail(answer: PointSolution, rate_nat: float) -> PointDetail:
            replayer = antennas.replayer(answer.signal, self._settings.seed)
            return point_detail(self._scenario, replayer, answer, rate_nat)

        curves = antennas.solve(task.schemes, rates_nat)
        points = {scheme: list(map(detail, each, rates_nat)) for scheme, each in curves.items()}
        return RegionPart(task=task, points=points, check_error=solvers.check_error)

    def span(self, parts: Sequence[RegionPart]) -> RateRange:
        return next(part.span for part in parts if part.span is not None)

    def details(self, parts: Sequence[RegionPart]) -> dict[SchemeName, list[PointDetail]]:
        rates_bit = self._settings.rates_bit or [r / NAT_PER_BIT for r in self._rates_nat(parts)]
        tries = _tries(parts)
        curves = {
            scheme: [_last_solved(tries[scheme, n], rate) for n, rate in enumerate(rates_bit)]
            for scheme in self._settings.schemes
        }
        return {
            scheme: list(map(with_a_row_per_state, points))
            if all_schemes()[scheme].knows_state
            else points
            for scheme, points in _undominated(curves, self._scenario.idle_w).items()
        }

    def _rates_nat(self, parts: Sequence[RegionPart]) -> list[float]:
        if self._settings.rates_bit:
            return [rate_bit * NAT_PER_BIT for rate_bit in self._settings.rates_bit]
        span = self.span(parts)
        return np.linspace(span.free_nat, span.capacity_nat, self._settings.points or 1).tolist()

    def _groups(self) -> list[_Group]:
        """Schemes that are solved together."""
        schemes = schemes_named(self._settings.schemes)
        others = tuple(scheme.name for scheme in schemes if not scheme.knows_state)
        alone = [(scheme.name,) for scheme in schemes if scheme.knows_state]
        return [group for group in (others, *alone) if group]

    def _split(self, group: _Group, states: int, rates: dict[int, float]) -> Iterator[RegionTask]:
        has_memory = self._scenario.has_memory
        solver = solver_order(self._settings)[0]
        rate_s = trials_per_point(self._scenario.link) * sum(
            point_s(self._settings, has_memory, scheme, states, solver) for scheme in group
        )
        size = int(np.clip(TASK_S / rate_s, 1, _MAX_RATES_PER_TASK))
        ascending = sorted(rates.items(), key=lambda item: item[1])
        for first in range(0, len(ascending), size):
            chunk = dict(ascending[first : first + size])
            yield RegionTask(kind="solve", states=states, schemes=list(group), rates_nat=chunk)


def _with_solver_check(tasks: list[RegionTask]) -> list[RegionTask]:
    """Scheme I's tasks go first, as the slowest. That of its lowest rates compares the solvers."""
    slow = [task for task in tasks if all_schemes()[task.schemes[0]].knows_state]
    checked = [task.model_copy(update={"compares_state_known": True}) for task in slow[:1]]
    return [*checked, *slow[1:], *(task for task in tasks if task not in slow)]


def point_detail(
    scenario: Scenario, replayer: Replayer, answer: PointSolution, rate_nat: float
) -> PointDetail:
    """A solution as the user reads it, with its schedule and its replay."""
    point = PointDetail(
        required_bit=rate_nat / NAT_PER_BIT,
        status=answer.status,
        message=answer.message,
        solve_s=answer.solve_s,
    )
    if not answer.is_solved:
        return point
    signal, duration_s = answer.signal, scenario.symbol_duration_s
    claimed = claimed_run(signal, scenario.average_limit_w)
    steps = [TraceStep(outer=n, inner=0, power_w=w) for n, w in enumerate(answer.trace_w, 1)]
    realization = replayer.realization
    schedule = _schedule(scenario, realization, signal)
    fields = {
        "rate_bit": claimed.rate_bit,
        "rate_bit_per_s": duration_s and claimed.rate_bit / duration_s,
        "power_w": claimed.power_w,
        "bound_w": answer.bound_w,
        "average_power_w": claimed.average_power_w,
        "harvester_share": signal.harvester_share,
        "frame_s": schedule.frame_s if signal.modes else None,
        "optimality_gap": answer.gap,
        "solver": answer.solver,
        "replay": replayer.replay(signal),
        "amplitudes_sqrt_w": scenario.sent_sqrt_w().tolist(),
        "distribution": signal.policy.tolist(),
        "schedule": schedule,
        "trace": list(answer.alternation) or steps,
    }
    if scenario.has_memory:
        fields |= {
            "states": len(signal.state_shares),
            "state_voltages_v": realization.mdp.voltages_v.tolist(),
            "state_distribution": signal.state_shares.tolist(),
        }
    point = PointDetail.model_validate(dict(point) | fields)
    return with_shortfall(point, answer.shortfall_w, scenario.idle_w)


def with_a_row_per_state(point: PointDetail) -> PointDetail:
    if np.ndim(point.distribution) == 2 or point.states is None:
        return point
    return point.model_copy(update={"distribution": [point.distribution] * point.states})


def _schedule(scenario: Scenario, realization: Realization, signal: Signal) -> Schedule:
    duration_s, frame = scenario.symbol_duration_s, signal.frame_symbols or 1
    voltages: list[list[VoltageSample]] = [[] for _ in signal.every_mode]
    if scenario.has_memory:
        voltages = voltages_through_frame(realization.grid_for(signal), signal)
    modes = [
        ScheduleMode(
            share=mode.share,
            symbols=symbols,
            distribution=mode.policy.tolist(),
            state_distribution=mode.state_shares.tolist() if scenario.has_memory else [],
            rate_bit=mode.rate_nat / NAT_PER_BIT,
            power_w=mode.power_w,
            average_power_w=mode.cost * scenario.average_limit_w,
            voltages=samples,
            harvester_share=signal.harvester_share
            if mode.harvester_share is None
            else mode.harvester_share,
        )
        for mode, symbols, samples in zip(
            signal.every_mode, signal.mode_symbols, voltages, strict=True
        )
    ]
    return Schedule(frame_symbols=frame, frame_s=duration_s and frame * duration_s, modes=modes)


def _tries(parts: Sequence[RegionPart]) -> dict[PointKey, list[PointDetail]]:
    """Each point, at each number of states that was tried."""
    tries = defaultdict(list)
    for part in parts:
        for scheme, points in part.points.items():
            for index, point in zip(sorted(part.task.rates_nat), points, strict=True):
                tries[scheme, index].append(point)
    return tries


def _last_solved(tries: Sequence[PointDetail], required_bit: float) -> PointDetail:
    last = next((point for point in reversed(tries) if point.replay), tries[-1])
    solve_s = sum(point.solve_s for point in tries)
    return last.model_copy(update={"required_bit": required_bit, "solve_s": solve_s})


def _undominated(
    curves: dict[SchemeName, list[PointDetail]], idle_w: float
) -> dict[SchemeName, list[PointDetail]]:
    def summary(point: PointDetail) -> BoundaryPoint | None:
        if point.rate_bit is None or point.power_w is None:
            return None
        rates_nat = (point.required_bit * NAT_PER_BIT, point.rate_bit * NAT_PER_BIT)
        return BoundaryPoint(*rates_nat, point.power_w)

    def allowed(key: PointKey, source_key: PointKey) -> bool:
        """A point must not adopt a signal from fewer states whose replay disagrees."""
        own, other = curves[key[0]][key[1]], curves[source_key[0]][source_key[1]]
        refuted = other.replay is not None and not other.replay.agrees
        return not (refuted and (other.states or 0) < (own.states or 0))

    summaries = {scheme: [summary(point) for point in points] for scheme, points in curves.items()}
    ordered = {scheme: list(points) for scheme, points in curves.items()}
    for (scheme, index), (source, position) in better_signals(summaries, allowed).items():
        own, other = curves[scheme][index], curves[source][position]
        ordered[scheme][index] = _with_adopted_signal(own, other, source, idle_w)
    return ordered


def _with_adopted_signal(
    own: PointDetail, other: PointDetail, source: SchemeName, idle_w: float
) -> PointDetail:
    kept = {name: getattr(own, name) for name in _OWN_FIELDS}
    own_w, other_w = own.power_w or 0.0, other.power_w or 0.0
    if other_w - own_w > OPTIMAL_GAP * power_scale_w(other_w, idle_w):
        note = (
            f"This is the {source} signal for {other.required_bit:.4g} bit, which harvests more "
            f"than the {own.power_w:.4g} W of the signal found for this point."
        )
        kept["message"] = f"{own.message} {note}" if own.message else note
    return other.model_copy(update=kept)
