"""A measured rectenna, held at one voltage, as a harvester."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np

from swipt_core.errors import InputError
from swipt_core.schema import Carrier, Name, Voltage
from swipt_core.units import dbm_to_w
from swipt_jobs.catalog import Catalog, Planner, named_job
from swipt_jobs.job import present
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester, OwnCarrier
from swipt_jobs.kinds.measurement import MeasurementJob, measured_table

if TYPE_CHECKING:
    from swipt_core.waveforms.measured import MeasuredTable


class MeasurementChoice(HarvesterSource):
    """A measurement at several loads or voltages, with its output held. It has no memory."""

    type: Literal["measurement"]
    """Selects this harvester."""
    measurement_id: Name
    """From `POST /v1/measurements/import`."""
    carrier_hz: Carrier | None = None
    """In Hz; the link's if left out, or the measurement's only one."""
    held_v: Voltage
    """The voltage at which a converter or a battery holds the output, in V."""

    def carrier(self, catalog: Catalog) -> OwnCarrier:
        if self.carrier_hz is not None:
            return OwnCarrier(self.carrier_hz, is_binding=True)
        field = ("harvester", "measurement_id")
        job = named_job(catalog, self.measurement_id, MeasurementJob, field)
        carriers_hz = present(job.result).carriers_hz
        return OwnCarrier(carriers_hz[0] if len(carriers_hz) == 1 else None, is_expected=True)

    def parent_ids(self, planner: Planner, drive: Drive) -> list[str]:
        table = self._table(planner, drive)
        drive.check_fits(table.max_input_dbm, self.type)
        if table.carrier_hz not in (None, drive.carrier_hz):
            raise InputError(
                "The measurement has several carriers: give carrier_hz.",
                ("harvester", "carrier_hz"),
            )
        return [self.measurement_id]

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        table = self._table(catalog, drive)
        # A signal may always fall silent, and a measurement lacks the reverse current then.
        symbols = "the weak symbols"
        if not table.covers(np.array(dbm_to_w(drive.strongest_input_dbm)), self.held_v):
            symbols = "the strongest symbols as well as the weak ones"
        extrapolated = table.extrapolation_warning(symbols, self.held_v)
        return LoadedHarvester(table.held_at(self.held_v), warnings=[*table.warnings, extrapolated])

    def _table(self, catalog: Catalog, drive: Drive) -> "MeasuredTable":
        carrier_hz = self.carrier_hz or drive.link.carrier_hz
        return measured_table(catalog, self.measurement_id, carrier_hz, ("harvester",))


HARVESTER = MeasurementChoice
