"""The built-in circuits, characterised by ngspice once for all tests."""

import functools

from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.ngspice.runner import ngspice_version
from swipt_core.circuits.rectenna import build_rectenna
from tests.core.stored import stored

MAX_INPUT_DBM = 12.0


@functools.cache
def table(circuit_id):
    return CurrentTable.from_bytes(_characterized(circuit_id).table.to_bytes())


def result(circuit_id):
    return _characterized(circuit_id).result


@functools.cache
def envelope(circuit_id, symbol_duration_s):
    circuit = BUILT_IN_CIRCUITS[circuit_id]
    return EnvelopeHarvester(table(circuit_id), circuit.load_ohm, circuit.load_f, symbol_duration_s)


@functools.cache
def _characterized(circuit_id):
    # The wired circuit is the input, so an edit of the SPICE parser counts only if it changes that.
    rectenna = build_rectenna(BUILT_IN_CIRCUITS[circuit_id])
    inputs = f"{rectenna.model_dump_json()} {MAX_INPUT_DBM} {ngspice_version()}"
    done = stored(Characterize(rectenna, MAX_INPUT_DBM), inputs.encode())
    assert done.warnings == []
    return done
