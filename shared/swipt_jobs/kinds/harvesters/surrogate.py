"""A trained surrogate as a harvester."""

from collections.abc import Sequence
from typing import Any, ClassVar, Literal

from swipt_core.schema import Name
from swipt_jobs.catalog import Catalog, Planner, find_job, named_job
from swipt_jobs.circuits import named_circuit
from swipt_jobs.job import present
from swipt_jobs.kinds.dataset import DatasetJob, DatasetRequest, source_envelope
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester, OwnCarrier
from swipt_jobs.kinds.surrogate import SurrogateJob, load_surrogate


class SurrogateChoice(HarvesterSource):
    """A trained surrogate, for the symbol duration of its dataset."""

    has_memory: ClassVar[bool] = True

    type: Literal["surrogate"]
    """Selects this harvester."""
    surrogate_id: Name
    """The job that trains it. It may still be running."""

    def carrier(self, catalog: Catalog) -> OwnCarrier:
        dataset = self._dataset(catalog)
        if isinstance(dataset.request, DatasetRequest):
            circuit = named_circuit(catalog, dataset.request.circuit_id)
            return OwnCarrier(circuit.carrier_hz, is_binding=True)
        return OwnCarrier(present(dataset.result).carrier_hz, is_expected=True)

    def parent_ids(self, planner: Planner, drive: Drive) -> list[str]:
        dataset = self._dataset(planner)
        is_simulated = isinstance(dataset.request, DatasetRequest)
        coverage: Any = dataset.request if is_simulated else dataset.result
        drive.check_fits(coverage.max_input_dbm, self.type)
        return [self.surrogate_id]

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        envelope = source_envelope(catalog, self._dataset(catalog))
        model = load_surrogate(catalog, self.surrogate_id)
        warnings = envelope.warnings_up_to(drive.strongest_input_dbm) if envelope else ()
        return LoadedHarvester(model, envelope, warnings)

    def _dataset(self, catalog: Catalog) -> DatasetJob:
        field = ("harvester", "surrogate_id")
        surrogate = named_job(catalog, self.surrogate_id, SurrogateJob, field)
        return find_job(catalog, surrogate.request.dataset_id, DatasetJob)


HARVESTER = SurrogateChoice
