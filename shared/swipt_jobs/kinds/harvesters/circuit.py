"""A circuit's envelope model as a harvester."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar, Literal, Self

from pydantic import model_validator

from swipt_core.schema import SymbolDuration, Voltage, added_later
from swipt_core.units import dbm_to_amplitude
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import named_circuit
from swipt_jobs.kinds.characterization import (
    Engine,
    load_envelope,
    load_table,
    require_characterization,
)
from swipt_jobs.kinds.harvesters.contract import Drive, HarvesterSource, LoadedHarvester, OwnCarrier
from swipt_jobs.requests import CircuitId, table_range_dbm


class CircuitChoice(HarvesterSource):
    """The envelope model itself, without a surrogate."""

    has_memory: ClassVar[bool] = True

    type: Literal["circuit"]
    """Selects this harvester."""
    circuit_id: CircuitId
    symbol_duration_s: SymbolDuration | None = None
    """How long one symbol lasts, in seconds. Only `held_v` makes it optional."""
    engine: Engine = added_later("ngspice")
    """What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice checks."""
    held_v: Voltage | None = added_later(None)
    """A converter or a battery replaces the load, and holds the output at this voltage, in V.
    There is then no memory, and weak symbols give a negative power, since the diodes leak."""

    @model_validator(mode="after")
    def _has_a_duration(self) -> Self:
        if self.symbol_duration_s is None and self.held_v is None:
            raise ValueError("give symbol_duration_s, or held_v for an output that is held")
        return self

    @property
    def uses_memory(self) -> bool:
        return self.held_v is None

    def carrier(self, catalog: Catalog) -> OwnCarrier:
        circuit = named_circuit(catalog, self.circuit_id, ("harvester", "circuit_id"))
        return OwnCarrier(circuit.carrier_hz, is_binding=True)

    def parent_ids(self, planner: Planner, drive: Drive) -> list[str]:
        table = (_range_dbm(drive), self.engine, self.held_v)
        return [require_characterization(planner, self.circuit_id, *table)]

    def load(self, catalog: Catalog, parent_ids: Sequence[str], drive: Drive) -> LoadedHarvester:
        if self.held_v is not None:
            return self._held(catalog, parent_ids[0], drive, self.held_v)
        assert self.symbol_duration_s is not None
        envelope = load_envelope(catalog, parent_ids[0], self.symbol_duration_s, _range_dbm(drive))
        warnings = envelope.warnings_up_to(drive.strongest_input_dbm)
        return LoadedHarvester(envelope.harvester, envelope, warnings)

    def _held(
        self, catalog: Catalog, table_id: str, drive: Drive, held_v: float
    ) -> LoadedHarvester:
        from swipt_core.circuits.envelope.breakdown import breakdown_warnings
        from swipt_core.circuits.envelope.harvester import duration_warnings
        from swipt_core.waveforms.responses import holding_response

        table, strongest_dbm = load_table(catalog, table_id), drive.strongest_input_dbm
        warnings = breakdown_warnings(table.breakdown_dbm, strongest_dbm)
        warnings += named_circuit(catalog, self.circuit_id).range_warnings([strongest_dbm])
        if self.symbol_duration_s is not None:
            warnings += duration_warnings(drive.carrier_hz, self.symbol_duration_s)
        held = holding_response(table, held_v).held_at(held_v)
        # The baseline is fitted up to the top, which must not depend on how wide the table was.
        top_sqrt_w = min(held.max_amplitude_sqrt_w, dbm_to_amplitude(_range_dbm(drive)))
        model = replace(
            held, max_amplitude_sqrt_w=top_sqrt_w, symbol_duration_s=self.symbol_duration_s
        )
        return LoadedHarvester(model, warnings=warnings)


def _range_dbm(drive: Drive) -> float:
    return table_range_dbm(drive.link, drive.carrier_hz, drive.fading, ("link",))


HARVESTER = CircuitChoice
