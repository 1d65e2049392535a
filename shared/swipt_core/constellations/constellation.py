"""Evaluates or designs a constellation, compares it with Scheme II and checks it by Monte Carlo."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import entr

from swipt_core.constellations.admission import check_possible
from swipt_core.constellations.apsk import PowerObjective, design_apsk
from swipt_core.constellations.families import ComplexArray, standard_points
from swipt_core.constellations.harvest import ConvergedPower, converged_power
from swipt_core.constellations.rate import finite_rate
from swipt_core.constellations.replay import replay
from swipt_core.constellations.results import (
    ConstellationPoint,
    ConstellationResult,
    RatePower,
    Ring,
    StandardQam,
)
from swipt_core.constellations.rings import Limits, Rings, distinct_radii
from swipt_core.constellations.scheme_two import SchemeTwo, SchemeTwoPoint
from swipt_core.constellations.settings import ConstellationSettings
from swipt_core.harvesters.net_power import idle_power_w, net_power_warnings
from swipt_core.harvesters.protocol import Harvester
from swipt_core.link.budget import check_link_fits, link_warnings
from swipt_core.link.description import Link
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.replay import AGREEMENT
from swipt_core.schema import FloatArray, Notice, Record
from swipt_core.staged import Round, StagedWork
from swipt_core.units import amplitude_to_dbm

_SQUARE_QAM = (4, 16, 64, 256, 1024)
# The design starts from Scheme II's signal. A good one resembles it at a somewhat higher rate.
_START_RATE_OFFSETS_BIT = (0.0, 0.7)
_MAX_POWER_ERROR = 1e-3


@dataclass(frozen=True)
class Constellation:
    result: ConstellationResult
    warnings: list[Notice]


class ConstellationStep(Record):
    """One search, and its result once it has run."""

    stage: Literal["boundary", "design"]
    boundary: list[SchemeTwoPoint] = []
    rings: list[Ring] = []


class ComputeConstellation(StagedWork[ConstellationStep, ConstellationStep, Constellation]):
    """For a surrogate `harvester`, `reference` is its circuit's envelope model, used for replay.

    settings = ConstellationSettings(family="apsk", order=16, rate_bit=3)
    ComputeConstellation(harvester, Link(), 2.45e9, settings).compute().result.points
    """

    task_type = part_type = ConstellationStep

    def __init__(
        self,
        harvester: Harvester,
        link: Link,
        carrier_hz: float,
        settings: ConstellationSettings,
        reference: Harvester | None = None,
    ) -> None:
        valid_dbm = amplitude_to_dbm(harvester.max_amplitude_sqrt_w)
        check_link_fits(link, carrier_hz, None, valid_dbm, "harvester")
        self._harvester, self._reference, self._settings = harvester, reference, settings
        self._limits = Limits.of(link, carrier_hz)
        self._scheme_two = SchemeTwo(harvester, link, carrier_hz)
        check_possible(settings, self._limits)

    def next_round(self, parts: Sequence[ConstellationStep]) -> Round[ConstellationStep] | None:
        if parts:
            return None
        if self._settings.family != "apsk":
            return Round("solving Scheme II", [ConstellationStep(stage="boundary")], 0.5)
        tasks = [ConstellationStep(stage="boundary"), ConstellationStep(stage="design")]
        return Round("designing", tasks, 0.85)

    def run(self, task: ConstellationStep) -> ConstellationStep:
        if task.stage == "boundary":
            return task.model_copy(update={"boundary": self._scheme_two.boundary()})
        return task.model_copy(update={"rings": self._design().described(self._limits)})

    def assemble(self, parts: Sequence[ConstellationStep]) -> Constellation:
        settings, limits, rings = self._settings, self._limits, parts[-1].rings
        if rings:
            design = Rings.of(rings, limits)
            points, probabilities = design.points, design.point_probabilities
        else:
            points, probabilities = self._standard(settings.family, settings.order)
        score, power = self._score(points, probabilities)
        bound = self._scheme_two.at(score.rate_bit)
        region_w = bound and bound.ceiling_w(score.power_w, idle_power_w(self._harvester))
        sent, replayed_on = points * limits.sent_sqrt_w, self._reference or self._harvester
        duration_s = getattr(self._harvester, "symbol_duration_s", None)
        result = ConstellationResult(
            **dict(score),
            family=settings.family,
            order=settings.order,
            rate_bit_per_s=duration_s and score.rate_bit / duration_s,
            entropy_bit=entr(probabilities).sum() / NAT_PER_BIT,
            average_power_w=probabilities @ np.abs(sent) ** 2,
            peak_power_w=np.abs(sent).max() ** 2,
            power_error=power.error,
            region_power_w=region_w,
            share_of_region=score.power_w / region_w if region_w and score.power_w >= 0 else None,
            replay=replay(replayed_on, limits, points, probabilities, score, settings.seed),
            carrier_hz=self._scheme_two.carrier_hz,
            symbol_duration_s=duration_s,
            points=[
                ConstellationPoint(i_sqrt_w=x.real, q_sqrt_w=x.imag, probability=probability)
                for x, probability in zip(sent, probabilities, strict=True)
            ],
            rings=rings,
            region=[RatePower.model_validate(dict(point)) for point in parts[0].boundary],
            standard_qam=[
                StandardQam(order=order, **dict(self._score(*self._standard("qam", order))[0]))
                for order in _SQUARE_QAM
            ],
        )
        amplitudes, is_surrogate = self._scheme_two.amplitudes, self._reference is not None
        warnings = [*result_warnings(result, bound, amplitudes, is_surrogate)]
        warnings += self._power_warnings(result, points)
        return Constellation(result, [*warnings, *link_warnings(self._scheme_two.link)])

    def _power_warnings(self, result: ConstellationResult, points: ComplexArray) -> list[Notice]:
        received = self._limits.at_harvester_sqrt_w(np.abs(points), self._harvester)
        where = "for this constellation, so there is no share_of_region"
        return net_power_warnings(self._harvester, received, where if result.power_w < 0 else None)

    def _design(self) -> Rings:
        required_bit = self._settings.rate_bit or 0.0
        optima = (self._scheme_two.at(required_bit + offset) for offset in _START_RATE_OFFSETS_BIT)
        starts = [(np.array(each.radii), np.array(each.probabilities)) for each in optima if each]
        goal = PowerObjective(self._harvester, self._limits, required_bit * NAT_PER_BIT)
        return design_apsk(self._settings.order, goal, starts)

    def _standard(self, family: str, order: int) -> tuple[ComplexArray, FloatArray]:
        points, probabilities = standard_points(family, order), np.full(order, 1 / order)
        return points * self._limits.headroom(np.abs(points), probabilities), probabilities

    def _score(
        self, points: ComplexArray, probabilities: FloatArray
    ) -> tuple[RatePower, ConvergedPower]:
        radii, ring_probabilities = distinct_radii(points, probabilities)
        amplitudes = self._limits.at_harvester_sqrt_w(radii, self._harvester)
        power = converged_power(self._harvester, amplitudes, ring_probabilities)
        rate_bit = finite_rate(points, probabilities).nat / NAT_PER_BIT
        return RatePower(rate_bit=rate_bit, power_w=power.power_w), power


def result_warnings(
    result: ConstellationResult, best: SchemeTwoPoint | None, amplitudes: int, is_surrogate: bool
) -> Iterator[Notice]:
    if not result.replay.agrees:
        yield _replay_warning(result, is_surrogate)
    if result.power_error > _MAX_POWER_ERROR:
        yield Notice(
            code="power_not_converged",
            message=f"Do not trust the power to better than {result.power_error:.1%}: it still "
            "moved that much on the finest voltage nodes. A surrogate does that when a symbol "
            "barely moves the load: use the circuit itself, or longer symbols.",
        )
    grid = f"Scheme II on {amplitudes} amplitudes"
    advice = "This does not affect the constellation's own rate and power."
    if best is None:
        yield Notice(
            code="region_not_found",
            message=f"{grid} does not reach {result.rate_bit:.4g} bit on this link, so there is no "
            f"share_of_region. {advice}",
        )
    elif result.region_power_w is None:
        yield Notice(
            code="region_not_found",
            message=f"{grid} gives {best.power_w:.4g} W, less than this constellation, so its "
            "grids are too coarse for this link and there is no share_of_region. Lower "
            f"peak_power_dbm if it is far above the strongest point. {advice}",
        )
    elif not best.is_optimal:
        yield Notice(
            code="share_uncertain",
            message=f"{grid} was not solved to its optimum, so share_of_region may be too high. "
            f"{advice}",
        )


def _replay_warning(result: ConstellationResult, is_surrogate: bool) -> Notice:
    check = result.replay
    if abs(check.power_w - result.power_w) <= 3 * check.power_se_w:
        cause = " The power comes from symbols so rare that the replay itself is uncertain."
    elif is_surrogate:
        cause = " The surrogate may differ from its circuit here: use the circuit itself."
    else:
        cause = ""
    return Notice(
        code="replay_disagrees",
        message=f"Do not trust this result: replay gives {check.power_w:.4g} W (standard error "
        f"{check.power_se_w:.2g} W) for {result.power_w:.4g} W, and {check.rate_bit:.4g} bit "
        f"(standard error {check.rate_se_bit:.2g} bit) for {result.rate_bit:.4g} bit, which does "
        f"not confirm them within {AGREEMENT:.0%}.{cause}",
    )
