"""A region's request and job, and its signals and draws, which are too large for its result."""

from functools import partial
from typing import Literal

from swipt_core.link.description import Link
from swipt_core.regions.draws import DrawGains, PointDraws, RegionDraws
from swipt_core.regions.results import PointDetail, RegionResult
from swipt_core.regions.settings import RegionSettings, Scheme
from swipt_jobs.catalog import Catalog, ConflictError, NotFoundError, find_job, succeeded
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.harvesters.registry import HarvesterChoice
from swipt_jobs.requests import example

Details = dict[Scheme, list[PointDetail]]
# The most draws at 20 points of five schemes. A longer table would not fit the API's memory.
MAX_DRAW_ROWS = 2_000_000
_GAINS = "draws/gains.npz"


class RegionRequest(RegionSettings):
    model_config = example(
        harvester={"type": "circuit", "circuit_id": "half-wave-m13dbm", "symbol_duration_s": 1e-5},
        rates_bit=[3, 6.5],
    )

    harvester: HarvesterChoice
    """What turns the signal into power."""
    link: Link = Link()
    """The transmitter's limits, and the paths to the receiver and the harvester."""


class RegionJob(JobBase):
    kind: Literal["region"]
    request: RegionRequest
    result: RegionResult | None


def point_artifacts(details: Details) -> dict[str, bytes]:
    return {
        _name(scheme, index): point.model_dump_json().encode()
        for scheme, points in details.items()
        for index, point in enumerate(points)
    }


def draw_artifacts(draws: RegionDraws | None) -> dict[str, bytes]:
    if draws is None:
        return {}
    return {_GAINS: draws.gains.to_bytes()} | {
        _draws_name(scheme, index): point.to_bytes()
        for scheme, points in draws.points.items()
        for index, point in points.items()
    }


class StoredRegion:
    def __init__(self, catalog: Catalog, region_id: str) -> None:
        self.result = present(succeeded(find_job(catalog, region_id, RegionJob)).result)
        self.counts = {curve.scheme: len(curve.points) for curve in self.result.curves}
        self._catalog, self._id = catalog, region_id

    def point(self, scheme: Scheme, index: int) -> PointDetail:
        self._check_point(scheme, index)
        stored = self._catalog.artifact(self._id, _name(scheme, index))
        return PointDetail.model_validate_json(stored)

    def details(self) -> Details:
        return {s: [self.point(s, n) for n in range(count)] for s, count in self.counts.items()}

    def draws(self, only: tuple[Scheme, int] | None = None) -> RegionDraws:
        """Of every point, or `only` of the one with that scheme and index."""
        if not (count := self.result.realizations):
            raise NotFoundError(
                "This region has no draws, since its channel is fixed. Send its request again "
                'with fading, such as "fading": {"realizations": 1000}.'
            )
        points = {(c.scheme, n): p for c in self.result.curves for n, p in enumerate(c.points)}
        if only is not None:
            self._check_point(*only)
            points = {only: points[only]}
        solved = [key for key, point in points.items() if point.power_w is not None]
        if not solved:
            raise NotFoundError(
                "There are no draws at a rate above the mean capacity of "
                f"{self.result.capacity_bit:.7g} bit: ask for a lower rate."
            )
        if points[solved[0]].percentiles is None:
            raise NotFoundError(
                "An earlier release computed this region, and kept only the means of its draws. "
                "Send its request again to get the draws and their percentiles."
            )
        if (rows := count * len(solved)) > MAX_DRAW_ROWS:
            raise ConflictError(
                f"This region's draws make {rows:,} rows, and a file holds {MAX_DRAW_ROWS:,}. Read "
                "them point by point with the Python client's region.draws(scheme, index), or send "
                "the request with fewer points or schemes."
            )
        read = partial(self._catalog.artifact, self._id)
        draws = RegionDraws(DrawGains.from_bytes(read(_GAINS)), {})
        for scheme, index in solved:
            stored = read(_draws_name(scheme, index))
            draws.points.setdefault(scheme, {})[index] = PointDraws.from_bytes(stored)
        return draws

    def _check_point(self, scheme: Scheme, index: int) -> None:
        if scheme not in self.counts:
            raise NotFoundError(f"This region has no {scheme} curve, but {', '.join(self.counts)}.")
        if not 0 <= index < self.counts[scheme]:
            raise NotFoundError(f"This curve's points are numbered 0 to {self.counts[scheme] - 1}.")


def _draws_name(scheme: Scheme, index: int) -> str:
    return f"draws/{scheme}/{index}.npz"


def _name(scheme: Scheme, index: int) -> str:
    return f"{scheme}/{index}.json"
