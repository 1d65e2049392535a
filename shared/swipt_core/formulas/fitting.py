"""Minimax fits of every form to a harvester's steady state, by an exchange algorithm."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from swipt_core.errors import InputError
from swipt_core.formulas.logistic import fit_logistic
from swipt_core.formulas.piecewise import fit_piecewise
from swipt_core.formulas.ranges import LEAST_SPAN_DB, InputRange
from swipt_core.formulas.rational import fit_rational
from swipt_core.formulas.results import Fit, Form, FormulaResult, Parameters, formula_w
from swipt_core.formulas.settings import FormulaSettings
from swipt_core.harvesters.curve import CurveHarvester, SteadyCurve
from swipt_core.harvesters.description import LogisticModel
from swipt_core.harvesters.protocol import Harvester
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import dbm_to_w, w_to_dbm

_STEP_DB = 0.05
_MIN_STEPS, _MAX_STEPS = 200, 4000
_FITTED_BINS = 300
_EXCHANGES = 3
_EXCHANGE_TOLERANCE = 2e-4
_POOR_FIT = 0.25
_DROPPED_FRACTIONS = (0.1, 0.25, 0.5, 0.75)
_REMEDIES: dict[Form, str] = {
    "logistic": "It has only three constants: narrow the range, or use another form.",
    "rational": "Raise degree, or narrow the range.",
    "piecewise_linear": "Raise segments, or narrow the range.",
}


@dataclass(frozen=True)
class Formulas:
    result: FormulaResult
    samples: SteadyCurve
    """The source at every input where the errors were measured."""
    warnings: list[Notice]


def fit_formulas(harvester: Harvester, span: InputRange, settings: FormulaSettings) -> Formulas:
    """Each form gets the constants that minimise its largest relative error over the range.

    fit_formulas(harvester, InputRange(-20, 0), FormulaSettings()).result.fits
    """
    samples = _sample(harvester, span)
    fits = [_fit(form, samples, span, settings) for form in _REMEDIES]
    result = FormulaResult(
        fits=fits,
        min_input_dbm=span.min_dbm,
        max_input_dbm=span.max_dbm,
        harvester=LogisticModel.model_validate({"type": "logistic", **fits[0].parameters}),
    )
    poor = [_poor_fit(fit, harvester, settings) for fit in fits if fit.worst_error > _POOR_FIT]
    return Formulas(result, samples, poor)


def _fit(form: Form, samples: SteadyCurve, span: InputRange, settings: FormulaSettings) -> Fit:
    """Fits a subset of the samples, then adds those with the largest errors and fits again."""
    fitted, fits = _extremes(samples), []
    for _ in range(_EXCHANGES):
        parameters = _parameters(form, samples.input_w[fitted], samples.power_w[fitted], settings)
        errors = np.abs(formula_w(form, parameters, samples.input_w) / samples.power_w - 1)
        fits.append(
            Fit(
                form=form,
                parameters=parameters,
                worst_error=errors.max(),
                worst_input_dbm=round(w_to_dbm(samples.input_w[errors.argmax()]), 9),
                median_error=np.median(errors),
                min_input_dbm=span.min_dbm,
                max_input_dbm=span.max_dbm,
            )
        )
        if errors.max() <= errors[fitted].max() + _EXCHANGE_TOLERANCE:
            break
        fitted = np.union1d(fitted, np.argsort(errors)[-_FITTED_BINS:])
    return min(fits, key=lambda fit: fit.worst_error)


def _parameters(
    form: Form, input_w: FloatArray, power_w: FloatArray, settings: FormulaSettings
) -> Parameters:
    if form == "logistic":
        return fit_logistic(input_w, power_w)
    if form == "rational":
        return fit_rational(input_w, power_w, settings.degree)
    return fit_piecewise(input_w, power_w, settings.segments)


def _sample(harvester: Harvester, span: InputRange) -> SteadyCurve:
    """Samples the harvester at even steps in dB, and at a curve's own points."""
    steps = np.clip(round((span.max_dbm - span.min_dbm) / _STEP_DB), _MIN_STEPS, _MAX_STEPS)
    input_w = dbm_to_w(np.linspace(*span, steps + 1))
    if isinstance(harvester, CurveHarvester):
        own_w = harvester.curve.input_w
        input_w = np.union1d(input_w, own_w[(own_w > input_w[0]) & (own_w < input_w[-1])])
        input_w = input_w[np.diff(np.log(input_w), prepend=-np.inf) > 1e-9]
    power_w = harvester.steady_power_w(np.sqrt(input_w))
    if not np.all(power_w > 0):
        raise InputError(
            f"The harvester delivers nothing at {w_to_dbm(input_w[power_w <= 0][-1]):.4g} dBm, "
            "where a relative error has no meaning. Raise min_input_dbm.",
            ("min_input_dbm",),
        )
    return SteadyCurve(input_w, power_w)


def _extremes(samples: SteadyCurve) -> NDArray[np.intp]:
    """The first subset to fit: both ends, and each bin's highest and lowest efficiency."""
    efficiency = samples.power_w / samples.input_w
    bins = np.array_split(np.arange(len(samples)), min(_FITTED_BINS, len(samples)))
    picks = [each[pick(efficiency[each])] for each in bins for pick in (np.argmin, np.argmax)]
    return np.unique([0, *picks, len(samples) - 1])


def _poor_fit(fit: Fit, harvester: Harvester, settings: FormulaSettings) -> Notice:
    """The weakest inputs are the usual cause, so this also tries the range without them."""
    message = (
        f"The {fit.form} formula is up to {fit.worst_error:.0%} off, at "
        f"{fit.worst_input_dbm:.4g} dBm. {_REMEDIES[fit.form]}"
    )
    for fraction in _DROPPED_FRACTIONS:
        low_dbm = math.ceil(fit.min_input_dbm + fraction * (fit.max_input_dbm - fit.min_input_dbm))
        if low_dbm > fit.max_input_dbm - LEAST_SPAN_DB:
            break
        span = InputRange(low_dbm, fit.max_input_dbm)
        error = _fit(fit.form, _sample(harvester, span), span, settings).worst_error
        if error <= _POOR_FIT:
            message += f" With a min_input_dbm of {low_dbm} it is {error:.1%} off at worst."
            break
    return Notice(code="poor_fit", message=message)
