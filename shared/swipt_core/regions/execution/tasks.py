"""The tasks that a region splits into, and their results. Both are stored as JSON."""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import AliasChoices, BeforeValidator, ConfigDict, Field

from swipt_core.regions.results import PointDetail, ReplayCause
from swipt_core.regions.settings import Discretization, SchemeName
from swipt_core.schema import Notice, Record

# Release 0.1.0 stored tasks and results with these names.
_OLD_KIND = BeforeValidator(lambda kind: "solve" if kind == "sweep" else kind)
_OLD_WARNINGS = AliasChoices("warnings", "notices")


class RegionTask(Record):
    kind: Annotated[Literal["amplitudes", "grid", "span", "pilot", "solve"], _OLD_KIND]
    """Choose or check the amplitudes; find the range of rates; try some states; solve points."""
    states: int
    amplitudes: int | None = None
    discretization: Discretization = "bins"
    """The default is for tasks that release 0.1.0 stored, which ran on bins."""
    schemes: list[SchemeName] = []
    rates_nat: dict[int, float] = {}
    """For a fixed channel: the required rate of each point to solve, by its index."""
    compares_state_known: bool = False
    """Whether cvxpy solves one of its Scheme I points too, as a check of the compiled solver."""
    draws: tuple[int, int] = (0, 0)
    """Under fading: the first draw, and the one after the last."""
    fractions: list[float] = []
    """Under fading: where the points lie in each draw's own range of rates."""


class RateRange(Record):
    """From the highest rate that loses no power up to capacity. Under fading, sums over draws."""

    free_nat: float
    capacity_nat: float
    max_voltage_v: float

    def __add__(self, other: "RateRange") -> "RateRange":
        return RateRange(
            free_nat=self.free_nat + other.free_nat,
            capacity_nat=self.capacity_nat + other.capacity_nat,
            max_voltage_v=max(self.max_voltage_v, other.max_voltage_v),
        )


def sum_of_all(values: Sequence[float | None]) -> float | None:
    """The sum, or None if any value is None."""
    known = [value for value in values if value is not None]
    return sum(known) if len(known) == len(values) else None


class PointSums(Record):
    """One point's totals over some draws, and over those of them that were replayed."""

    model_config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    sums: list[float]
    """One for each of `averaging.COLUMNS`."""
    distribution: list[float]
    replays: list[list[float]]
    """`averaging.REPLAY_COLUMNS`, from an empty capacitor and from the stationary states."""
    causes: dict[ReplayCause, int]
    bound_w: float | None = None
    """None unless every draw has a bound."""
    shortfall_w: float = 0.0
    harvester_share: float = 0.0
    frame_symbols: int = 0
    """The longest of any draw."""
    packed_draws: bytes = b""
    """Each draw's own result from `draws.pack_draw`, in order."""

    def __add__(self, other: "PointSums") -> "PointSums":
        return PointSums(
            sums=np.add(self.sums, other.sums).tolist(),
            distribution=np.add(self.distribution, other.distribution).tolist(),
            replays=np.add(self.replays, other.replays).tolist(),
            causes=Counter(self.causes) + Counter(other.causes),
            bound_w=sum_of_all([self.bound_w, other.bound_w]),
            shortfall_w=self.shortfall_w + other.shortfall_w,
            harvester_share=self.harvester_share + other.harvester_share,
            frame_symbols=max(self.frame_symbols, other.frame_symbols),
            packed_draws=self.packed_draws + other.packed_draws,
        )


class RegionPart(Record):
    """The result of one task."""

    task: RegionTask
    span: RateRange | None = None
    solve_s: float = 0.0
    """Solver time that belongs to no single point."""
    check_error: float | None = None
    """The largest relative difference between the two solvers."""
    warnings: list[Notice] = Field([], validation_alias=_OLD_WARNINGS)
    points: dict[SchemeName, list[PointDetail]] = {}
    """In the order of their indices."""
    totals: dict[SchemeName, list[PointSums]] = {}
