"""The source curve and each fitted formula, at every input where the errors were evaluated."""

from typing import TYPE_CHECKING

from swipt_core.files.writers import Columns, mat_file
from swipt_core.formulas.results import FormulaResult
from swipt_core.units import w_to_dbm

if TYPE_CHECKING:
    from swipt_core.harvesters.curve import SteadyCurve


def formula_columns(result: FormulaResult, samples: "SteadyCurve") -> Columns:
    return {
        "input_dbm": w_to_dbm(samples.input_w).round(10),
        "input_w": samples.input_w,
        "power_w": samples.power_w,
        **{f"{fit.form}_w": fit.power_w(samples.input_w) for fit in result.fits},
    }


def formula_mat(result: FormulaResult, samples: "SteadyCurve") -> bytes:
    """The same columns, and a struct of constants and errors for each form."""
    variables = dict(formula_columns(result, samples))
    for fit in result.fits:
        variables[fit.form] = fit.parameters | fit.model_dump(exclude={"form", "parameters"})
    return mat_file(variables)
