"""Turns the best minimum into the calibrated circuit, its report and its warnings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swipt_core.calibration.fitting import LeastSquaresProblem, is_disabled_breakdown
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.model import Prediction, predict
from swipt_core.calibration.parameters import Parameter
from swipt_core.calibration.problem import Problem
from swipt_core.calibration.results import (
    CalibrationReport,
    ComparedPoint,
    FittedParameter,
    MeasuredRange,
)
from swipt_core.calibration.uncertainty import describe, half_widths, neighbour_correlation
from swipt_core.calibration.verdict import (
    check_by_ngspice,
    fit_warnings,
    value_warnings,
    voltage_error,
)
from swipt_core.circuits.description import Circuit
from swipt_core.errors import SimulationError
from swipt_core.schema import FloatArray, Notice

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
        parameters.append(
            _bounded_breakdown(parameter, predicted, is_fitted)
            if is_disabled_breakdown(parameter, point[index])
            else describe(parameter, point[index], widths[index], others)
        )
    circuit = problem.board.circuit({fitted.name: fitted.value for fitted in parameters})
    if len(fit.active(point)) < len(point):
        predicted = predict(circuit, compared, start=predicted)
    report = _report(problem, parameters, compared, predicted, is_fitted)
    correlation = neighbour_correlation(compared, residuals)
    inherited = fit_warnings(report, fit.free, correlation)
    inherited += report.measured_range.warnings([], [circuit.carrier_hz], [circuit.load_ohm])
    return Calibration(circuit, report, inherited, inherited + value_warnings(report, correlation))


def _bounded_breakdown(
    parameter: Parameter, predicted: Prediction, is_fitted: np.ndarray
) -> FittedParameter:
    """No row shows breakdown. BV keeps its start, unless the model would then show some."""
    peaks_v = np.array([-s.volts.min() if s.converged else 0.0 for s in predicted.states])
    value = max(parameter.start, float(peaks_v.max()) + _BREAKDOWN_MARGIN_V)
    return FittedParameter(
        name=parameter.name,
        unit=parameter.unit,
        start=parameter.start,
        value=value,
        uncertainty=None,
        low=0.9 * max(float(peaks_v[is_fitted].max()), 0),
        high=None,
        determined=False,
    )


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
