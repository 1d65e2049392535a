"""The input at which the diodes' reverse breakdown starts to limit the output, by bisection.

A data sheet's BV is a guaranteed minimum, so the model limits the output sooner than most parts do.
"""

import bisect
import math
from collections.abc import Callable

import numpy as np

from swipt_core.circuits.envelope.meters import BalanceMeters, net_currents_a
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.wiring.elements import Junction, Rectenna
from swipt_core.errors import InputError, SimulationError
from swipt_core.schema import Notice
from swipt_core.units import dbm_to_amplitude

BREAKDOWN_SHIFT = 0.005
"""Breakdown matters once it moves the steady voltage by this fraction, and so the power by 1 %."""
_RESOLUTION_DB = 0.25


def breakdown_warnings(breakdown_dbm: float | None, strongest_dbm: float) -> list[Notice]:
    """For a result that uses inputs up to `strongest_dbm`, from a table's `breakdown_dbm`."""
    if breakdown_dbm is None or strongest_dbm <= breakdown_dbm:
        return []
    message = (
        f"Inputs reach {strongest_dbm:.1f} dBm, and above {breakdown_dbm:.1f} dBm the output is "
        "limited by the diodes' reverse breakdown. A data sheet's BV is a minimum, so real parts "
        "often give more there. Stay below that input, or use a model with a measured BV."
    )
    return [Notice(code="breakdown", message=message)]


def without_breakdown(rectenna: Rectenna) -> Rectenna:
    elements = list(rectenna.elements)
    for index, element in enumerate(elements):
        if isinstance(element, Junction):
            kept = {name: value for name, value in element.parameters.items() if name != "BV"}
            elements[index] = element.model_copy(update={"parameters": kept})
    return rectenna.model_copy(update={"elements": elements})


def find_breakdown_dbm(rectenna: Rectenna, table: CurrentTable) -> float | None:
    """By ngspice: whether the load still settles at the table's voltage without breakdown."""
    ideal = without_breakdown(rectenna)

    def is_charging(circuit: Rectenna, amplitude: float) -> list[bool]:
        steady_v = table.steady_voltage_v(np.array(amplitude))
        volts = steady_v * (1 + BREAKDOWN_SHIFT * np.array([-1, 1]))
        return list(net_currents_a(circuit, amplitude, volts, table.row_above(amplitude)) > 0)

    def matters(input_dbm: float) -> bool:
        amplitude = dbm_to_amplitude(input_dbm)
        signs = is_charging(ideal, amplitude)
        # An error of the table itself changes the real circuit's signs too.
        return signs != [True, False] and signs != is_charging(rectenna, amplitude)

    if ideal == rectenna:
        return None
    return onset_dbm(matters, table.min_input_dbm, table.max_input_dbm)


def balanced_breakdown_dbm(
    rectenna: Rectenna, lowest_dbm: float, highest_dbm: float
) -> float | None:
    """By harmonic balance."""
    if without_breakdown(rectenna) == rectenna:
        return None
    real, ideal = BalanceMeters(rectenna), BalanceMeters(without_breakdown(rectenna))

    def matters(input_dbm: float) -> bool:
        amplitude = dbm_to_amplitude(input_dbm)
        try:
            state = real.steady_state(amplitude)
        except SimulationError:
            return False
        if real.clamped.breakdown_share(state) < 1:
            return False
        ideal_a = ideal.steady_state(amplitude).current_a
        return abs(ideal_a - state.current_a) > BREAKDOWN_SHIFT * abs(state.current_a)

    return onset_dbm(matters, lowest_dbm, highest_dbm)


def onset_dbm(
    matters: Callable[[float], bool], lowest_dbm: float, highest_dbm: float
) -> float | None:
    """The last input before breakdown matters, by bisection; None if it does not in this range."""

    def matters_or_fails(input_dbm: float) -> bool:
        try:
            return matters(input_dbm)
        except (InputError, SimulationError):
            # The real circuit has been simulated there, so only breakdown keeps it in bounds.
            return True

    if not matters_or_fails(highest_dbm):
        return None
    first = math.floor(lowest_dbm / _RESOLUTION_DB)
    inputs_dbm = np.arange(first, highest_dbm / _RESOLUTION_DB) * _RESOLUTION_DB
    return float(inputs_dbm[bisect.bisect_left(inputs_dbm, True, lo=1, key=matters_or_fails) - 1])
