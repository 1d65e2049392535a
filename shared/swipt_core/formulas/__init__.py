"""Closed forms fitted to a steady-state curve, for use in optimisation."""

from swipt_core.exports import import_on_use

__all__ = ["FormulaSettings", "InputRange", "fit_formulas"]
__getattr__ = import_on_use(__name__, __all__, "settings", "ranges", "fitting")
