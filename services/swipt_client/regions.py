"""A rate-power region's curves and signals as arrays, and a study's regions."""

import json

from swipt_client.answers import read_answer
from swipt_client.arrays import CurveArrays, Signal
from swipt_client.handle import Handle
from swipt_core.regions.results import PointDetail
from swipt_core.regions.settings import SchemeName
from swipt_jobs.job import present
from swipt_jobs.kinds.region.request import RegionJob
from swipt_jobs.kinds.study import StudyJob


class Region(Handle[RegionJob], kind="region"):
    @property
    def capacity_bit(self) -> float:
        return self.result.capacity_bit

    @property
    def curves(self) -> dict[SchemeName, CurveArrays]:
        return {curve.scheme: CurveArrays.of(curve.points) for curve in self.result.curves}

    def __getitem__(self, scheme: SchemeName) -> CurveArrays:
        curves = self.curves
        if scheme not in curves:
            raise KeyError(f"this region has {', '.join(curves)}, not {scheme}")
        return curves[scheme]

    def point(self, scheme: SchemeName, index: int) -> Signal:
        """The signal that reaches a point. A negative index counts from the end."""
        index += len(self[scheme].power_w) if index < 0 else 0
        answer = self._fetch(f"curves/{scheme}/points/{index}")
        return Signal.of(read_answer(PointDetail, json.loads(answer)))


class Study(Handle[StudyJob], kind="study"):
    @property
    def regions(self) -> list[Region]:
        """In the order circuits × durations × links. Each can be read as soon as it finishes."""
        entries = present(self.job.result).regions
        return [self._client.job(entry.region_id) for entry in entries]

    @property
    def labels(self) -> list[str]:
        return [entry.label for entry in present(self.job.result).regions]
