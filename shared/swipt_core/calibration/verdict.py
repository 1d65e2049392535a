"""A calibration's voltage errors, its check by ngspice, and its warnings."""

from collections.abc import Sequence

import numpy as np

from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.model import Prediction
from swipt_core.calibration.parameters import BREAKDOWN, Parameter
from swipt_core.calibration.results import CalibrationReport, FittedParameter, VoltageError
from swipt_core.circuits.balance.check import (
    check_balance,
    hardest_indices,
    is_confirmed,
    worst_error,
)
from swipt_core.schema import FloatArray, Notice
from swipt_core.text import listing

POOR_MEDIAN, POOR_P90 = 0.03, 0.10

_IMPLAUSIBLE_SIGMAS = 4.0
_SYSTEMATIC_CORRELATION, _NEGLIGIBLE_ERROR = 0.4, 0.003
_CHECK_TOPOLOGY = (
    "Check that the rectifier, the diode and the order of the matching elements are the board's"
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
    notices = []
    if undetermined := [_named(fitted) for fitted in report.parameters if not fitted.determined]:
        message = (
            f"The data do not fix {listing(undetermined, 40)}. Other values predict the measured "
            "range as well, so do not read these as the board's."
        )
        notices.append(Notice(code="parameters_undetermined", message=message))
    if correlation > _SYSTEMATIC_CORRELATION and report.held_out_error.median > _NEGLIGIBLE_ERROR:
        message = (
            "Neighbouring rows have similar errors, so the model lacks something of the board or "
            "the instruments. The values make up for it, and may lie outside their intervals."
        )
        notices.append(Notice(code="systematic_error", message=message))
    if not report.held_out_carriers_hz:
        message = (
            "No whole carrier could be held back, so the errors say nothing about other carriers. "
            "Measure at three or more."
        )
        notices.append(Notice(code="no_carrier_held_out", message=message))
    return notices


def _named(fitted: FittedParameter) -> str:
    bound = f" (at least {fitted.low:.2g} {fitted.unit})"
    return fitted.name + bound * (fitted.high is None)
