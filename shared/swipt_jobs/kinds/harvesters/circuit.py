"""A circuit's envelope model as a harvester."""

from collections.abc import Sequence
from typing import ClassVar, Literal

from swipt_core.schema import SymbolDuration, added_later
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import named_circuit
from swipt_jobs.kinds.characterization import Engine, load_envelope, require_characterization
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester, OwnCarrier
from swipt_jobs.requests import CircuitId, table_range_dbm


class CircuitChoice(HarvesterSource):
    """The envelope model itself, without a surrogate."""

    has_memory: ClassVar[bool] = True

    type: Literal["circuit"]
    """Selects this harvester."""
    circuit_id: CircuitId
    symbol_duration_s: SymbolDuration
    """How long one symbol lasts, in seconds."""
    engine: Engine = added_later("ngspice")
    """What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice checks."""

    def carrier(self, catalog: Catalog) -> OwnCarrier:
        circuit = named_circuit(catalog, self.circuit_id, ("harvester", "circuit_id"))
        return OwnCarrier(circuit.carrier_hz, is_binding=True)

    def parent_ids(self, planner: Planner, drive: Drive) -> list[str]:
        return [require_characterization(planner, self.circuit_id, _range_dbm(drive), self.engine)]

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        envelope = load_envelope(catalog, parent_ids[0], self.symbol_duration_s, _range_dbm(drive))
        warnings = envelope.warnings_up_to(drive.strongest_input_dbm)
        return LoadedHarvester(envelope.harvester, envelope, warnings)


def _range_dbm(drive: Drive) -> float:
    return table_range_dbm(drive.link, drive.carrier_hz, drive.fading, ("link",))


HARVESTER = CircuitChoice
