"""Every harvester that a request may name, and how a job on a link uses one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Self, Union

from pydantic import Field

from swipt_core.harvesters.description import CLOSED_FORMS, ClosedForm
from swipt_core.link.budget import DEFAULT_CARRIER_HZ
from swipt_core.link.description import Fading, Link
from swipt_core.plugins import discover
from swipt_core.schema import Notice
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester, OwnCarrier


class ClosedFormSource(HarvesterSource):
    """A request holds the core's own description, which needs nothing from the store."""

    form: ClosedForm

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        from swipt_core.harvesters.closed_forms import ClosedFormHarvester

        model = ClosedFormHarvester(self.form)
        return LoadedHarvester(model, warnings=model.range_warnings(drive.strongest_input_dbm))


HARVESTERS = (
    *discover("swipt_jobs.kinds.harvesters", "HARVESTER", "swiptlab.harvesters"),
    *CLOSED_FORMS,
)

if TYPE_CHECKING:
    HarvesterChoice = HarvesterSource | ClosedForm
else:
    HarvesterChoice = Annotated[Union[HARVESTERS], Field(discriminator="type")]  # noqa: UP007


@dataclass(frozen=True)
class LinkedHarvester:
    """A request's harvester on its link."""

    source: HarvesterSource
    own_carrier: OwnCarrier
    drive: Drive

    @classmethod
    def of(
        cls, catalog: Catalog, choice: HarvesterChoice, link: Link, fading: Fading | None = None
    ) -> Self:
        """A circuit's carrier overrides the link's, which overrides that of imported data."""
        source = ClosedFormSource(form=choice) if isinstance(choice, ClosedForm) else choice
        own = source.carrier(catalog)
        link_hz = None if own.is_binding else link.carrier_hz
        return cls(
            source, own, Drive(link, link_hz or own.carrier_hz or DEFAULT_CARRIER_HZ, fading)
        )

    def parent_ids(self, planner: Planner) -> list[str]:
        return self.source.parent_ids(planner, self.drive)

    def load(self, catalog: Catalog, parent_ids: Sequence[str]) -> LoadedHarvester:
        loaded = self.source.load(catalog, parent_ids, self.drive)
        return replace(loaded, warnings=[*self._carrier_warnings(), *loaded.warnings])

    def _carrier_warnings(self) -> list[Notice]:
        link, own_hz = self.drive.link, self.own_carrier.carrier_hz
        used = f"was computed at {self.drive.carrier_hz / 1e6:g} MHz"
        has_distance = link.receiver_distance_m or link.harvester_distance_m
        if self.own_carrier.is_expected and has_distance and not (link.carrier_hz or own_hz):
            message = (
                f"The imported data names no carrier, so the path loss {used}. "
                "If that is wrong, give link.carrier_hz."
            )
            return [Notice(code="carrier_assumed", message=message)]
        if link.carrier_hz is None or own_hz is None or math.isclose(link.carrier_hz, own_hz):
            return []
        message = (
            f"The link's carrier is {link.carrier_hz / 1e6:g} MHz and the harvester's is "
            f"{own_hz / 1e6:g} MHz. The path loss {used}."
        )
        return [Notice(code="carrier_differs", message=message)]
