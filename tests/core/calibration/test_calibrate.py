import numpy as np
import pytest

from swipt_core.calibration.board import Board
from swipt_core.calibration.calibrate import Calibrate
from swipt_core.calibration.model import predict
from swipt_core.calibration.problem import Problem, split_rows
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.diodes import bare_junction
from swipt_core.errors import InputError
from tests.core.calibration.boards import (
    TRUE_CARD,
    TRUE_VALUES,
    doubler,
    measure,
    noisy,
    true_board,
)

LINES = """T1 in 0 a 0 Z0={z} TD={td}
L1 a 0 {henries}
C1 a b {farads}
L2 b 0 30n
D1 b out SMS7630"""


def calibrate(circuit, measured, **options):
    return Calibrate(Problem(circuit, None, measured, **options)).compute()


def codes(done):
    return {notice.code for notice in done.warnings}


def by_name(done):
    return {parameter.name: parameter for parameter in done.report.parameters}


def with_lines(factor=1.0):
    netlist = LINES.format(z=70, td=factor * 40e-12, henries=factor * 4e-9, farads=0.2e-12 / factor)
    return Circuit(netlist=netlist, ports={"rf": "in", "output": "out"})


@pytest.mark.slow
def test_noisy_ngspice_data_give_the_true_values_back():
    done = calibrate(doubler(0.7 * 3.3e-12, 1.3 * 52e-9), noisy(true_board(by_ngspice=True)))
    fitted, report = by_name(done), done.report
    assert fitted.keys() == TRUE_VALUES.keys()
    for name, truth in TRUE_VALUES.items():
        assert fitted[name].low <= truth <= (fitted[name].high or np.inf), name
    # The intervals must also be narrow enough to tell something.
    inductor = fitted["matching[1].inductance_h"]
    assert inductor.determined and inductor.uncertainty < 0.1 * inductor.value
    breakdown = fitted["diode.BV"]
    assert (breakdown.value, breakdown.high, breakdown.determined) == (3.8, None, False)
    assert codes(done) == {"parameters_undetermined"}
    assert report.held_out_error.median < 0.012 and report.held_out_error.p90 < 0.025
    assert report.check_error < 1e-3
    assert done.circuit.matching[1].inductance_h == inductor.value
    truth_v, new_v = true_board(by_ngspice=True).output_v, measure(done.circuit).output_v
    np.testing.assert_allclose(new_v, truth_v, rtol=0.015)


@pytest.mark.slow
@pytest.mark.parametrize(
    "wrong",
    [
        doubler(rectifier="half_wave", coupling_f=None),
        doubler(matching=[{"placement": "shunt", "inductance_h": 50e-9}]),
    ],
    ids=["rectifier", "matching"],
)
def test_the_wrong_topology_warns(wrong):
    done = calibrate(wrong, noisy(true_board(by_ngspice=True)), fit_rows=30)
    assert "poor_fit" in {notice.code for notice in done.circuit_warnings}


@pytest.mark.slow
def test_a_netlist_with_a_line_is_tuned_from_30_percent_off():
    measured = measure(with_lines(), carriers_hz=(2.3e9, 2.4e9, 2.5e9), loads_ohm=(2e3, 2e4))
    done = calibrate(with_lines(1.3), noisy(measured, 0.003), free=["T1.delay_s", "l1", "C1"])
    for name, truth in {"T1.delay_s": 40e-12, "L1": 4e-9, "C1": 0.2e-12}.items():
        assert by_name(done)[name].low <= truth <= by_name(done)[name].high, name
    assert done.report.held_out_error.p90 < 0.01


@pytest.mark.slow
def test_breakdown_and_an_input_loss_are_found_where_the_data_show_them():
    diode = bare_junction("true", TRUE_CARD | {"BV": 2.5})
    measured = measure(doubler(), diode, (915e6,), np.arange(-14, 13, 3.0))
    measured.input_dbm[:] += 0.8
    free = ["IS", "RS", "CJO", "BV", "input_loss_db"]
    done = calibrate(doubler(), noisy(measured, 0.003), free=free)
    for name, truth in {"diode.BV": 2.5, "input_loss_db": 0.8}.items():
        fitted = by_name(done)[name]
        assert fitted.determined and fitted.low <= truth <= fitted.high, name
    assert "no_carrier_held_out" in codes(done)


@pytest.mark.slow
def test_a_few_outliers_do_not_bias_the_fit():
    measured = noisy(true_board(), 0.005)
    measured.output_v[::13] *= 1.5
    free = ["matching[0]", "matching[1]", "IS", "RS", "CJO"]
    done = calibrate(doubler(package_f=TRUE_VALUES["diode.package_f"]), measured, free=free)
    assert np.median(np.abs(measure(done.circuit).output_v / true_board().output_v - 1)) < 0.006


BOARDS = {
    "doubler": doubler(antenna_reactance_ohm=-20, temperature_c=50),
    "bridge": doubler(rectifier="full_wave", coupling_f=None, load_f=1e-12),
    "lines": with_lines(),
    "subcircuits": Circuit(
        netlist=".subckt stage rf low high\nCp rf µ-1 10p\nD1 low µ-1 big 2\nD2 µ-1 high SMS7630\n"
        ".ends\n.model big D(IS=1u CJO=0.1p RS=9)\nL1 in gnd_ 20n Rser=2\nX1 gnd_ 0 v1 stage\n"
        "X2 gnd_ v1 out stage\nC1 v1 0 10p",
        ports={"rf": "in", "output": "out"},
    ),
}


@pytest.mark.parametrize("circuit", BOARDS.values(), ids=BOARDS)
def test_without_changes_the_new_circuit_is_the_old_one(circuit):
    measured = measure(circuit, carriers_hz=(0.9e9, 2.4e9), inputs_dbm=(-20, 0))
    rewritten = Circuit.model_validate(Board(circuit, None).circuit({}).model_dump())
    np.testing.assert_allclose(predict(rewritten, measured).output_v, measured.output_v, rtol=1e-4)


@pytest.mark.parametrize("circuit", BOARDS.values(), ids=BOARDS)
def test_the_jacobian_from_shared_solvers_matches_plain_differences(circuit):
    fit = Problem(circuit, None, true_board(), fit_rows=30).fit(harmonics=6, most_rows=10)
    point, step = np.full(len(fit.free), 0.1), 2e-3
    jacobian, here = fit.jacobian(point, range(len(point))), fit.residuals(point)
    moved = [fit.residuals(point + step * e) for e in np.eye(len(point))]
    plain = np.transpose(moved - here) / step
    np.testing.assert_allclose(jacobian, plain, rtol=0.05, atol=0.01 * np.abs(plain).max())


@pytest.mark.parametrize("seed", range(5))
def test_held_out_rows_are_never_fitted(seed):
    measured = true_board()
    split = split_rows(measured, [5, 20, 200][seed % 3], 15, seed)
    assert sorted([*split.fitted, *split.held_out]) == list(range(len(measured)))
    assert len(split.held_out) >= len(measured) / 5
    assert split.held_out_carriers_hz.tolist() == [890e6]
    assert 890e6 not in measured.carrier_hz[split.fitted]


@pytest.mark.parametrize(
    ("rows", "options", "message", "field"),
    [
        (60, {"free": ["IS", "L9"]}, r"no parameter 'L9'.*matching\[1\].inductance_h", ("free", 1)),
        (60, {"fit_rows": 8}, "11 free parameters need 15.*Raise fit_rows to 15", ("fit_rows",)),
        (9, {}, r'19 with those held back.*has 9.*"free": \["matching', ("measurement_id",)),
    ],
)
def test_refusals(rows, options, message, field):
    with pytest.raises(InputError, match=message) as refusal:
        Problem(doubler(), None, true_board()[np.arange(rows)], **options)
    assert refusal.value.field == field
