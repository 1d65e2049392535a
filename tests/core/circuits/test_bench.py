"""The one test bench on which a rectenna runs with its real load."""

import re

import numpy as np
import pytest

from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.ngspice import transient
from swipt_core.circuits.ngspice.direct import LoadedBench, with_limited_load
from swipt_core.circuits.ngspice.runner import CPU_LIMIT_S, run_transient
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.errors import SimulationError
from tests.core.circuits.examples import from_netlist, half_wave

IDEAL_DIODES = ".model DI D(IS=1e-14)\n"
GROUNDED = from_netlist(f"{IDEAL_DIODES}D1 in out DI", carrier_hz=1e8)
FLOATING = from_netlist(
    f"{IDEAL_DIODES}D1 in out DI\nD2 0 out DI\nD3 back in DI\nD4 back 0 DI\nR1 back 0 1g",
    carrier_hz=1e8,
    ports={"rf": "in", "output": "out", "output_return": "back"},
)


@pytest.mark.parametrize("circuit", [GROUNDED, FLOATING], ids=["grounded", "floating"])
@pytest.mark.parametrize(("max_f", "time_constant_s"), [(np.inf, 1e-5), (1e-10, 1e-6)])
def test_each_copy_discharges_through_the_load_from_its_own_start(circuit, max_f, time_constant_s):
    bench = LoadedBench(build_rectenna(circuit), 1e-6, max_f)
    cycles, volts = bench.load_voltage([0.2, 1.5], 40, 32)
    decay = np.exp(-cycles * bench.period_s(32) / time_constant_s)
    assert volts == pytest.approx(np.outer([0.2, 1.5], decay), rel=5e-4)


def test_an_island_starts_at_its_given_voltage():
    bench = LoadedBench(build_rectenna(half_wave(rectifier="voltage_doubler", coupling_f=1e-9)), 0)
    (island,) = map(bench.voltage, bench.islands)
    waves = bench.run([bench.start_cards(1.0, 0.3)], [island], 8, 32, 1.0)
    assert waves.initial(island) == pytest.approx([0.3], rel=1e-3)


def test_tighter_tolerances_are_tried_briefly_and_failed_ones_not_again(monkeypatch):
    tried = []

    def fails_below_a_reltol_of_1e_8(netlist, stop_s, limit_s):
        reltol = float(re.search(r"reltol=(\S+)", netlist)[1])
        tried.append((round(np.log10(reltol)), limit_s < CPU_LIMIT_S))
        if reltol < 1e-8:
            raise SimulationError("Timestep too small")
        return run_transient(netlist, stop_s, limit_s)

    monkeypatch.setattr(transient, "run_transient", fails_below_a_reltol_of_1e_8)
    bench = LoadedBench(build_rectenna(GROUNDED), 1e-4)
    bench.try_tighter = True
    for _ in range(2):
        bench.load_voltage([0.1], 8, 32)
    assert tried == [(-13, True), (-11, True), (-9, False), (-7, False), (-7, False)]


def test_a_limited_load_still_dwarfs_the_other_capacitors():
    plain = build_rectenna(BUILT_IN_CIRCUITS["half-wave-m13dbm"])
    doubler = build_rectenna(half_wave(rectifier="voltage_doubler", coupling_f=1e-9, load_f=1.0))
    assert with_limited_load(plain, 1e-8) == plain
    assert with_limited_load(plain.model_copy(update={"load_f": 1.0}), 1e-8).load_f == 1e-8
    assert with_limited_load(doubler, 1e-8).load_f == pytest.approx(1e-6)
