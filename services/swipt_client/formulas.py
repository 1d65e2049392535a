"""Closed-form models that were fitted to a harvester."""

from typing import Any

from swipt_client.handle import Handle
from swipt_core.formulas.results import Fit, Form
from swipt_jobs.kinds.formula import FormulaJob


class Formula(Handle[FormulaJob], kind="formula"):
    @property
    def harvester(self) -> dict[str, Any]:
        """The logistic fit, as the harvester of a region or a constellation."""
        return self.result.harvester.model_dump()

    def __getitem__(self, form: Form) -> Fit:
        """A fit, whose `power_w(input_w)` evaluates it."""
        fits = {fit.form: fit for fit in self.result.fits}
        if form not in fits:
            raise KeyError(f"the forms are {', '.join(fits)}, not {form}")
        return fits[form]
