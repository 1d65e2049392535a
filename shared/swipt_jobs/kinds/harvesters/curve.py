"""An imported steady-state curve as a harvester."""

from collections.abc import Sequence
from typing import Literal

from swipt_core.schema import Name
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.kinds.dataset import DatasetResult, load_curve, named_curve
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester, OwnCarrier


class CurveChoice(HarvesterSource):
    """An imported steady-state curve."""

    type: Literal["curve"]
    """Selects this harvester."""
    dataset_id: Name
    """The import that holds the curve."""

    def carrier(self, catalog: Catalog) -> OwnCarrier:
        return OwnCarrier(self._dataset_result(catalog).carrier_hz, is_expected=True)

    def parent_ids(self, planner: Planner, drive: Drive) -> list[str]:
        drive.check_fits(self._dataset_result(planner).max_input_dbm, self.type)
        return [self.dataset_id]

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        from swipt_core.harvesters.curve import CurveHarvester

        model = CurveHarvester(load_curve(catalog, self.dataset_id))
        return LoadedHarvester(model, warnings=model.range_warnings(drive.peak_input_dbm))

    def _dataset_result(self, catalog: Catalog) -> DatasetResult:
        advice = "train a surrogate on it and use the harvester type 'surrogate'"
        return named_curve(catalog, self.dataset_id, ("harvester", "dataset_id"), advice)


HARVESTER = CurveChoice
