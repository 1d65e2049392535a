"""Turns the best minimum into the calibrated circuit, its report and its warnings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swipt_core.calibration.fitting import LeastSquaresProblem, is_disabled_breakdown
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.model import Prediction, predict
from swipt_core.calibration.parameters import BREAKDOWN, Parameter
from swipt_core.calibration.problem import Problem
from swipt_core.calibration.results import (
    CalibrationReport,
    ComparedPoint,
    FittedParameter,
    MeasuredRange,
    VoltageError,
)
from swipt_core.calibration.uncertainty import describe, half_widths, neighbour_correlation
from swipt_core.circuits.balance.check import (
    check_balance,
    hardest_indices,
    is_confirmed,
    worst_error,
)
from swipt_core.circuits.description import Circuit
from swipt_core.errors import SimulationError
from swipt_core.schema import FloatArray, Notice
from swipt_core.text import listing

POOR_MEDIAN, POOR_P90 = 0.03, 0.10

_IMPLAUSIBLE_SIGMAS = 4.0
_SYSTEMATIC_CORRELATION, _NEGLIGIBLE_ERROR = 0.4, 0.003
_CHECK_TOPOLOGY = (
    "Check that the rectifier, the diode and the order of the matching elements are the board's"
)
_BREAKDOWN_MARGIN_V = 0.3
"""The reverse current sets in this far below BV."""


@dataclass(frozen=True)
class Calibration:
    circuit: Circuit
    report: CalibrationReport
    circuit_warnings: list[Notice]
    """These apply to every use of the circuit."""
    warnings: list[Notice]
    """Those, and the ones on how to read the report."""


def conclude(
    problem: Problem, fit: LeastSquaresProblem, point: FloatArray, rivals: Sequence[FloatArray]
) -> Calibration:
    """`rivals` are the other minima that fit as well."""
    split = problem.split
    compared = problem.measured[np.concatenate([split.fitted, split.held_out])]
    is_fitted = np.arange(len(compared)) < len(split.fitted)
    predicted = predict(fit.circuit(point), compared)
    if not np.isfinite(predicted.output_v[is_fitted]).any():
        raise SimulationError("The circuit has no steady state at any measured row. Check it.")
    ratios = np.maximum(predicted.output_v, 1e-12) / compared.output_v
    residuals = np.nan_to_num(np.log(ratios), nan=1)
    widths = half_widths(fit, point, residuals[~is_fitted])
    parameters = []
    for index, parameter in enumerate(fit.free):
        others = [x[index] for x in rivals if not is_disabled_breakdown(parameter, x[index])]
        fitted = describe(parameter, point[index], widths[index], others)
        if is_disabled_breakdown(parameter, point[index]):
            fitted = _bounded_breakdown(fitted, predicted, is_fitted)
        parameters.append(fitted)
    circuit = problem.board.circuit({fitted.name: fitted.value for fitted in parameters})
    if len(fit.active(point)) < len(point):
        predicted = predict(circuit, compared, start=predicted)
    report = _report(problem, parameters, compared, predicted, is_fitted)
    correlation = neighbour_correlation(compared, residuals)
    inherited = fit_warnings(report, fit.free, correlation)
    inherited += report.measured_range.warnings([], [circuit.carrier_hz], [circuit.load_ohm])
    return Calibration(circuit, report, inherited, inherited + value_warnings(report, correlation))


def _bounded_breakdown(
    fitted: FittedParameter, predicted: Prediction, is_fitted: np.ndarray
) -> FittedParameter:
    """No row shows breakdown. BV keeps its start, unless the model would then show some."""
    peaks_v = np.array([-s.volts.min() if s.converged else 0.0 for s in predicted.states])
    value = max(fitted.start, float(peaks_v.max()) + _BREAKDOWN_MARGIN_V)
    low = 0.9 * max(float(peaks_v[is_fitted].max()), 0)
    unbounded = {"high": None, "uncertainty": None, "determined": False}
    return fitted.model_copy(update={"value": value, "low": low, **unbounded})


def _report(
    problem: Problem,
    parameters: list[FittedParameter],
    compared: Measurement,
    predicted: Prediction,
    is_fitted: np.ndarray,
) -> CalibrationReport:
    held_hz, measured = problem.split.held_out_carriers_hz, problem.measured
    at_held_carrier = np.isin(compared.carrier_hz, held_hz)
    errors = [
        voltage_error(predicted.output_v[rows], compared.output_v[rows]) if rows.any() else None
        for rows in (is_fitted, ~is_fitted, at_held_carrier)
    ]
    uses = np.select([is_fitted, at_held_carrier], ["fitted", "held_out_carrier"], "held_out")
    points = [
        ComparedPoint(
            carrier_hz=compared.carrier_hz[index],
            input_dbm=compared.input_dbm[index],
            load_ohm=compared.load_ohm[index],
            measured_v=compared.output_v[index],
            modelled_v=volts if np.isfinite(volts := predicted.output_v[index]) else None,
            use=str(uses[index]),
        )
        for index in np.lexsort((compared.load_ohm, compared.input_dbm, compared.carrier_hz))
    ]
    columns = {name: getattr(measured, name) for name in ("carrier_hz", "input_dbm", "load_ohm")}
    return CalibrationReport(
        parameters=parameters,
        fit_error=errors[0],
        held_out_error=errors[1],
        held_out_carrier_error=errors[2],
        held_out_carriers_hz=held_hz.tolist(),
        check_error=check_by_ngspice(compared, predicted),
        measured_range=MeasuredRange(
            **{name: (values.min(), values.max()) for name, values in columns.items()},
            temperature_c=problem.board.original.temperature_c,
        ),
        points=points,
    )


def voltage_error(modelled_v: FloatArray, measured_v: FloatArray) -> VoltageError:
    errors = np.nan_to_num(np.abs(modelled_v / measured_v - 1), nan=1.0)
    median, p90 = np.percentile(errors, [50, 90])
    return VoltageError(median=median, p90=p90, rows=len(errors))


def check_by_ngspice(measured: Measurement, predicted: Prediction) -> float | None:
    """The worst error at the two hardest rows and at the one with the highest voltage."""
    solved = np.flatnonzero(np.isfinite(predicted.output_v))
    rows = measured[solved]
    harmonics = [predicted.states[row].harmonics for row in solved.tolist()]
    hardest = hardest_indices(rows.input_dbm, harmonics, rows.efficiency, criteria=2)
    checked = set(solved[[*hardest, int(rows.output_v.argmax())]].tolist())
    checks = (check_balance(predicted.balances[row], predicted.states[row]) for row in checked)
    return worst_error(check.error for check in checks)


def fit_warnings(
    report: CalibrationReport, free: Sequence[Parameter], correlation: float
) -> list[Notice]:
    """The warnings for every use of the new circuit. Their text is hashed into its id."""
    held_out, messages = report.held_out_error, []
    if held_out.median > POOR_MEDIAN or held_out.p90 > POOR_P90:
        cause = "The misses follow a pattern" if correlation else "The rows may also be noisy"
        messages.append(
            f"The fit is poor: rows that were held back are {held_out.median:.1%} off in voltage "
            f"at the median, and {held_out.p90:.1%} at the 90th percentile. {cause}. "
            f"{_CHECK_TOPOLOGY}, and the units of the measurement; or free more parameters."
        )
    far = [
        f"{fitted.name} from {fitted.start:.3g} to {fitted.value:.3g}"
        for parameter, fitted in zip(free, report.parameters, strict=True)
        if parameter.name != BREAKDOWN and abs(parameter.offset(fitted.value)) > _IMPLAUSIBLE_SIGMAS
    ]
    if far:
        messages.append(
            "The circuit is a poor fit to this board: it takes implausible changes to follow the "
            f"data ({listing(far, 6)}). {_CHECK_TOPOLOGY}."
        )
    notices = [Notice(code="poor_fit", message=message) for message in messages]
    if unsolved := sum(point.modelled_v is None for point in report.points):
        message = f"The calibrated circuit has no steady state at {unsolved} of the measured rows."
        notices.append(Notice(code="rows_unsolved", message=message))
    if not is_confirmed(report.check_error):
        outcome = "finds no periodic state"
        if report.check_error is not None:
            outcome = f"is {report.check_error:.1%} off the solver that the fit used"
        message = f"For the calibrated circuit, ngspice {outcome}. Do not rely on the fit."
        notices.append(Notice(code="check_failed", message=message))
    return notices


def value_warnings(report: CalibrationReport, correlation: float) -> list[Notice]:
    """The warnings on how to read the parameters and the errors."""
    messages = {}
    if undetermined := [_named(fitted) for fitted in report.parameters if not fitted.determined]:
        messages["parameters_undetermined"] = (
            f"The data do not fix {listing(undetermined, 40)}. Other values predict the measured "
            "range as well, so do not read these as the board's."
        )
    if correlation > _SYSTEMATIC_CORRELATION and report.held_out_error.median > _NEGLIGIBLE_ERROR:
        messages["systematic_error"] = (
            "Neighbouring rows have similar errors, so the model lacks something of the board or "
            "the instruments. The values make up for it, and may lie outside their intervals."
        )
    if not report.held_out_carriers_hz:
        messages["no_carrier_held_out"] = (
            "No whole carrier could be held back, so the errors say nothing about other carriers. "
            "Measure at three or more."
        )
    return [Notice(code=code, message=message) for code, message in messages.items()]


def _named(fitted: FittedParameter) -> str:
    bound = f" (at least {fitted.low:.2g} {fitted.unit})"
    return fitted.name + bound * (fitted.high is None)
