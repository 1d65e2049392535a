"""Looks up, validates and builds the circuits that requests name."""

from collections.abc import Callable, Sequence

from swipt_core.circuits.description import Circuit
from swipt_core.circuits.diodes import BUILT_IN_DIODES
from swipt_core.circuits.spice.decks.options import DeckOptions
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.errors import InputError
from swipt_jobs.catalog import Catalog, FieldPath
from swipt_jobs.resources import StoredCircuit, StoredDiode


def named_circuit(
    catalog: Catalog, circuit_id: str, field: FieldPath = ("circuit_id",)
) -> StoredCircuit:
    circuit = catalog.circuit(circuit_id)
    if circuit is None:
        raise InputError(
            f"There is no circuit with the id {circuit_id!r}: GET /v1/circuits lists them.", field
        )
    return circuit


def imported_diode(catalog: Catalog, circuit: Circuit) -> StoredDiode | None:
    if circuit.diode is None or circuit.diode.part in BUILT_IN_DIODES:
        return None
    return catalog.diode(circuit.diode.part)


def rectenna_of(catalog: Catalog, circuit: Circuit) -> Rectenna:
    from swipt_core.circuits.rectenna import build_rectenna

    return build_rectenna(circuit, imported_diode(catalog, circuit))


def accept_circuit(catalog: Catalog, circuit: Circuit) -> StoredCircuit:
    """Checks that a new circuit can be built, and gives it its id."""
    from swipt_core.circuits.spice.terminations import netlist_warnings

    rectenna_of(catalog, circuit)
    if circuit.netlist is not None:
        return StoredCircuit.of(circuit, netlist_warnings(circuit))
    diode = imported_diode(catalog, circuit)
    return StoredCircuit.of(circuit, diode.warnings if diode else [])


def accept_deck(
    content: bytes, options: DeckOptions, diodes_called: Callable[[str], Sequence[StoredDiode]]
) -> StoredCircuit:
    """As `accept_circuit`, for a whole SPICE deck."""
    from swipt_core.circuits.rectenna import build_rectenna
    from swipt_core.circuits.spice.decks.contents import KnownDiode
    from swipt_core.circuits.spice.decks.importing import read_deck

    def find_diodes(name: str) -> list[KnownDiode]:
        # A diode that was imported from several files has several ids, but counts once.
        by_content = {repr(diode.elements): diode for diode in reversed(diodes_called(name))}
        return [KnownDiode(diode.id, diode, diode.warnings) for diode in by_content.values()]

    circuit, warnings = read_deck(content, options, find_diodes)
    build_rectenna(circuit)
    return StoredCircuit.of(circuit, warnings)
