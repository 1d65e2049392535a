"""A closed form as a harvester, which never gives more than it receives."""

import math
from dataclasses import dataclass

import numpy as np

from swipt_core.errors import InputError
from swipt_core.harvesters.description import ClosedForm
from swipt_core.harvesters.protocol import Harvester
from swipt_core.schema import FloatArray, Notice
from swipt_core.units import dbm_to_w, w_to_dbm

# Inputs this far below a link's peak add nothing to its power, even under fading.
_SEARCHED_DB = np.linspace(-80.0, 0.0, 1601)


@dataclass(frozen=True)
class ClosedFormHarvester:
    model: ClosedForm
    max_amplitude_sqrt_w: float = math.inf

    def steady_power_w(self, amplitude_sqrt_w: FloatArray) -> FloatArray:
        amplitudes = np.asarray(amplitude_sqrt_w, dtype=np.float64)
        if not np.all(np.isfinite(amplitudes) & (amplitudes >= 0)):
            raise InputError("An amplitude must be a finite number that is not negative.")
        return np.minimum(self.model.formula_w(amplitudes**2), amplitudes**2)

    def range_warnings(self, strongest_input_dbm: float) -> list[Notice]:
        """Warns if the formula is capped at some input up to `strongest_input_dbm`."""
        input_w = dbm_to_w(strongest_input_dbm + _SEARCHED_DB)
        efficiency = self.model.formula_w(input_w) / input_w
        worst = int(efficiency.argmax())
        if efficiency[worst] <= 1:
            return []
        message = (
            f"The harvester's formula gives {efficiency[worst]:.0%} of its input at "
            f"{w_to_dbm(input_w[worst]):.1f} dBm, which no rectenna can. Power was capped at the "
            "input, so do not trust this result: check the constants and their units."
        )
        return [Notice(code="efficiency_above_one", message=message)]


def closed_form_harvester(model: ClosedForm) -> Harvester:
    return ClosedFormHarvester(model)
