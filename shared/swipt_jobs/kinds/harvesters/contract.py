"""What a job on a link needs to know of the harvester that its request names."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from swipt_core.harvesters.protocol import Harvester
from swipt_core.link.budget import check_link_fits, strongest_input_dbm
from swipt_core.link.description import Fading, Link
from swipt_core.schema import Notice, Spec
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.kinds.characterization import Envelope


@dataclass(frozen=True)
class Drive:
    """The input power that a link delivers to a harvester."""

    link: Link
    carrier_hz: float
    fading: Fading | None = None

    @property
    def peak_input_dbm(self) -> float:
        """Without fading."""
        return strongest_input_dbm(self.link, self.carrier_hz)

    @property
    def strongest_input_dbm(self) -> float:
        """In the strongest channel draw."""
        return strongest_input_dbm(self.link, self.carrier_hz, self.fading)

    def check_fits(self, valid_dbm: float, model: str) -> None:
        check_link_fits(self.link, self.carrier_hz, self.fading, valid_dbm, model)


@dataclass(frozen=True)
class OwnCarrier:
    """The carrier that a harvester was designed for or measured at."""

    carrier_hz: float | None = None
    is_binding: bool = False
    """True if it overrides the link's carrier, as a circuit's does."""
    is_expected: bool = False
    """True for imported data, which holds at one carrier, so an unknown one causes a warning."""


@dataclass(frozen=True)
class LoadedHarvester:
    model: Harvester
    envelope: Envelope | None = None
    """The circuit's own model, where there is a circuit."""
    warnings: Sequence[Notice] = ()


class HarvesterSource(Spec):
    """A subclass has a `type` field that holds one literal."""

    has_memory: ClassVar[bool] = False

    @property
    def uses_memory(self) -> bool:
        """`has_memory`, unless the request's fields take the memory away."""
        return self.has_memory

    def carrier(self, catalog: Catalog) -> OwnCarrier:
        return OwnCarrier()

    def parent_ids(self, planner: Planner, drive: Drive) -> list[str]:
        """Finds or starts the jobs that the model comes from, or refuses a link beyond it."""
        return []

    @abstractmethod
    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        """The model, once its parents are done."""
