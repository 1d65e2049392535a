"""Any of the core's closed forms as a harvester."""

from collections.abc import Sequence

from swipt_core.harvesters.description import ClosedForm
from swipt_jobs.catalog import Catalog
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester


class ClosedFormSource(HarvesterSource):
    """A request holds the core's own description, which needs nothing from the store."""

    form: ClosedForm

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        from swipt_core.harvesters.closed_forms import ClosedFormHarvester

        model = ClosedFormHarvester(self.form)
        return LoadedHarvester(model, warnings=model.range_warnings(drive.strongest_input_dbm))
