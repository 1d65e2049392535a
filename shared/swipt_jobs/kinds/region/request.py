"""A region's request and job, and its points' signals, which are too large for its result."""

from typing import Literal

from swipt_core.link.description import Link
from swipt_core.regions.results import PointDetail, RegionResult
from swipt_core.regions.settings import RegionSettings, Scheme
from swipt_jobs.catalog import Catalog, NotFoundError, find_job, succeeded
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.harvesters.registry import HarvesterChoice
from swipt_jobs.requests import example

Details = dict[Scheme, list[PointDetail]]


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


class StoredRegion:
    def __init__(self, catalog: Catalog, region_id: str) -> None:
        self.result = present(succeeded(find_job(catalog, region_id, RegionJob)).result)
        self.counts = {curve.scheme: len(curve.points) for curve in self.result.curves}
        self._catalog, self._id = catalog, region_id

    def point(self, scheme: Scheme, index: int) -> PointDetail:
        if scheme not in self.counts:
            raise NotFoundError(f"This region has no {scheme} curve, but {', '.join(self.counts)}.")
        if index >= self.counts[scheme]:
            raise NotFoundError(f"This curve's points are numbered 0 to {self.counts[scheme] - 1}.")
        stored = self._catalog.artifact(self._id, _name(scheme, index))
        return PointDetail.model_validate_json(stored)

    def details(self) -> Details:
        return {s: [self.point(s, n) for n in range(count)] for s, count in self.counts.items()}


def _name(scheme: Scheme, index: int) -> str:
    return f"{scheme}/{index}.json"
