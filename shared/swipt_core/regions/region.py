"""A rate-power region by the ε-constraint method: the most power at each required rate.

The work is split into tasks that any number of workers can share.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from swipt_core.harvesters.protocol import Harvester, HarvesterWithMemory
from swipt_core.link.budget import average_input_dbm, link_warnings, snr_db, strongest_input_dbm
from swipt_core.link.description import Link
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.auto_amplitudes import enough_amplitudes
from swipt_core.regions.checks.warnings import (
    grid_warnings,
    point_warnings,
    power_warnings,
    solver_warnings,
)
from swipt_core.regions.draws import RegionDraws, few_draws_warnings
from swipt_core.regions.execution.cost import check_effort, check_frame, is_affordable
from swipt_core.regions.execution.fading import FadingChannel, merged
from swipt_core.regions.execution.fixed import FixedChannel
from swipt_core.regions.execution.tasks import RegionPart, RegionTask
from swipt_core.regions.model.scenario import Scenario
from swipt_core.regions.results import Curve, InputPowers, PointDetail, RegionPoint, RegionResult
from swipt_core.regions.settings import Discretization, RegionSettings, SchemeName
from swipt_core.regions.sharing.fast_switch import fast_switch_warnings
from swipt_core.schema import Notice
from swipt_core.staged import Round, StagedWork


@dataclass(frozen=True)
class Region:
    result: RegionResult
    details: dict[SchemeName, list[PointDetail]]
    warnings: list[Notice]
    draws: RegionDraws | None = None
    """Under fading, each draw's gains, rates and powers."""


class ComputeRegion(StagedWork[RegionTask, RegionPart, Region]):
    """The region of `harvester` on `link`, whose path loss is taken at `carrier_hz`.

    `reference` is the envelope model that a surrogate was trained on; the Monte Carlo check uses
    it. `load_ohm` and the SPICE parameters in `junction` go into the baseline's closed form.

        region = ComputeRegion(harvester, Link(), 2.45e9, RegionSettings(rates_bit=[4])).compute()
        region.details["state_known"][0].schedule
    """

    task_type = RegionTask
    part_type = RegionPart

    def __init__(
        self,
        harvester: Harvester,
        link: Link,
        carrier_hz: float,
        settings: RegionSettings,
        reference: HarvesterWithMemory | None = None,
        load_ohm: float | None = None,
        junction: dict[str, float] | None = None,
    ) -> None:
        scenario = Scenario(harvester, link, carrier_hz, settings, reference, load_ohm, junction)
        scenario.check_range()
        check_effort(link, carrier_hz, settings, scenario.has_memory)
        check_frame(settings, scenario.symbol_duration_s)
        self._asked = scenario

    def next_round(self, parts: Sequence[RegionPart]) -> Round[RegionTask] | None:
        if self._asked.settings.amplitudes == "auto" and not parts:
            task = RegionTask(kind="amplitudes", states=2)
            share = 0.0 if self._asked.settings.fading else 0.03
            return Round("choosing amplitudes", [_with_grids(self._asked, task)], share)
        scenario, results = self._resume(parts)
        if (current := _channel(scenario).next_round(results)) is None:
            return None
        return replace(current, tasks=[_with_grids(scenario, task) for task in current.tasks])

    def run(self, task: RegionTask) -> RegionPart:
        scenario = self._scenario(task.amplitudes, task.discretization)
        if task.kind == "amplitudes":
            count = enough_amplitudes(scenario, lambda n: is_affordable(scenario, n))
            return RegionPart(task=task.model_copy(update={"amplitudes": count}))
        if task.kind == "grid":
            was_chosen = self._asked.settings.amplitudes == "auto"
            warnings = grid_warnings(scenario, was_chosen)
            warnings += fast_switch_warnings(scenario, task.states)
            return RegionPart(task=task, warnings=warnings)
        return _channel(scenario).run(task)

    def collect(self, parts: list[RegionPart], part: RegionPart) -> None:
        """Batches of draws are summed as they come, so a draw takes only 17 bytes a point."""
        if part.totals and parts and part.task.kind == parts[-1].task.kind == "solve":
            part = merged(parts.pop(), part)
        parts.append(part)

    def assemble(self, parts: Sequence[RegionPart]) -> Region:
        scenario, results = self._resume(parts)
        settings, link, carrier_hz = scenario.settings, scenario.link, scenario.carrier_hz
        channel = _channel(scenario)
        rate_range, details = channel.span(results), channel.details(results)
        if settings.discretization == "interpolated":
            details = {name: list(map(_with_valid_bound, each)) for name, each in details.items()}
        curves = [
            Curve(scheme=scheme, points=[RegionPoint.model_validate(dict(each)) for each in points])
            for scheme, points in details.items()
        ]
        check_errors = [part.check_error for part in parts if part.check_error is not None]
        result = RegionResult(
            capacity_bit=rate_range.capacity_nat / NAT_PER_BIT,
            carrier_hz=carrier_hz,
            max_voltage_v=None if scenario.replayed_on is None else rate_range.max_voltage_v,
            symbol_duration_s=scenario.symbol_duration_s,
            realizations=settings.fading.realizations if settings.fading else None,
            discretization=settings.discretization,
            amplitudes=settings.amplitude_count,
            sharing=link.sharing,
            snr_db=snr_db(link, carrier_hz),
            harvester_input_dbm=InputPowers(
                average=average_input_dbm(link, carrier_hz),
                peak=strongest_input_dbm(link, carrier_hz),
            ),
            baseline=scenario.baseline,
            check_error=max(check_errors, default=None),
            curves=curves,
        )
        warnings = [*point_warnings(curves, settings), *(w for p in parts for w in p.warnings)]
        warnings += solver_warnings(result.check_error) + power_warnings(scenario, curves)
        draws = channel.draws(results) if isinstance(channel, FadingChannel) else None
        if draws and draws.points:
            warnings += few_draws_warnings(len(draws.gains.harvester_gain_db))
        return Region(result, details, warnings + link_warnings(link), draws)

    def _resume(self, parts: Sequence[RegionPart]) -> tuple[Scenario, list[RegionPart]]:
        """The scenario that the first task ran on, and the task results computed on it."""
        if not parts:
            return self._asked, []
        scenario = self._scenario(parts[0].task.amplitudes, parts[0].task.discretization)
        return scenario, [part for part in parts if part.task.kind != "amplitudes"]

    def _scenario(self, amplitudes: int | None, discretization: Discretization) -> Scenario:
        asked = self._asked.settings
        grids = {"amplitudes": amplitudes or asked.amplitudes, "discretization": discretization}
        settings = asked.model_copy(update=grids)
        return self._asked if settings == asked else replace(self._asked, settings=settings)


def _channel(scenario: Scenario) -> FixedChannel | FadingChannel:
    fading = scenario.settings.fading
    return FadingChannel(scenario, fading) if fading else FixedChannel(scenario)


def _with_grids(scenario: Scenario, task: RegionTask) -> RegionTask:
    settings = scenario.settings
    grids = {"amplitudes": settings.amplitude_count, "discretization": settings.discretization}
    return task.model_copy(update=grids)


def _with_valid_bound(point: PointDetail) -> PointDetail:
    """Raises `bound_w` to the delivered power, where the optimum on few states understates it."""
    if point.bound_w is None or point.power_w is None or point.power_w <= point.bound_w:
        return point
    return point.model_copy(update={"bound_w": point.power_w})
