"""The envelope table by harmonic balance, and when ngspice takes over."""

import numpy as np
import pytest

from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.circuits.envelope.rows import RowPlan
from swipt_core.circuits.envelope.self_check import steady_error
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.errors import SimulationError
from tests.core import characterized
from tests.core.circuits.examples import codes, from_netlist, half_wave, run_through_json, series


@pytest.mark.slow
def test_it_is_the_table_that_ngspice_makes():
    rectenna = build_rectenna(half_wave())
    done, tasks = run_through_json(Characterize(rectenna, 5, "balance"), {})
    assert (done.result.engine, done.warnings) == ("balance", [])
    assert 0 < done.result.check_error < 0.01
    assert not any(task.row for task in tasks)
    assert done.result.breakdown_dbm == pytest.approx(-8.25, abs=0.3)

    model = EnvelopeHarvester(done.table, rectenna.load_ohm, rectenna.load_f, 2e-6)
    rng = np.random.default_rng(0)
    symbols = rng.uniform(0, 0.9, 500), 0.056 * 10 ** rng.uniform(-2, 0, 500)
    expected = characterized.envelope("half-wave-m13dbm", 2e-6).step(*symbols)
    assert np.array(model.step(*symbols)) == pytest.approx(np.array(expected), rel=5e-3, abs=0)


def test_a_wrong_steady_voltage_is_measured():
    row = characterized.table("half-wave-m13dbm").row_above(0.005)
    wrong = row.model_copy(update={"steady_v": 1.02 * row.steady_v})
    assert steady_error(build_rectenna(half_wave()), wrong) == pytest.approx(0.02, rel=0.1)


@pytest.mark.slow
def test_ngspice_takes_over_from_a_table_that_fails_its_check():
    done = Characterize(build_rectenna(half_wave(load_f=1e-12)), -40, "balance").compute()
    assert done.result.engine == "ngspice"
    assert codes(done) == ["envelope_error", "engine_changed"]
    assert "% off ngspice" in done.warnings[-1].message


def test_a_circuit_that_oscillates_gets_no_table_from_the_solver():
    """A slow diode behind an inductor halves the frequency."""
    circuit = from_netlist(
        "D1 in out SLOW\n.model SLOW D(IS=1n RS=1 CJO=10p TT=100n)",
        carrier_hz=1e7,
        matching=[series(inductance_h=25e-6)],
    )
    with pytest.raises(SimulationError, match="Harmonic balance"):
        RowPlan(build_rectenna(circuit), 10).balanced_table()
