"""The current and charge of SPICE's diode junction, without its series resistance.

The equations are those of ngspice's `diotemp.c` and `dioload.c`.
"""

import math
from collections.abc import Mapping

import numpy as np

from swipt_core.circuits.ngspice.runner import ngspice_version
from swipt_core.circuits.wiring.elements import Junction
from swipt_core.circuits.wiring.junction import (
    junction_potential_v,
    saturation_current_a,
    simulated_parameters,
)
from swipt_core.jit import inner
from swipt_core.schema import FloatArray
from swipt_core.units import NOMINAL_TEMPERATURE_C, thermal_voltage_v

KNOWN_PARAMETERS = frozenset(
    "IS RS N CJO M VJ BV IBV NBV TT EG XTI FC ISR NR IKF IKR TNOM".split()  # noqa: SIM905
)

# A device is a row of these constants, at its temperature and area. A slope is N·kT/q.
# LINEAR_ABOVE is FC·VJ. RECOMBINATION_HELD says that ISR's current persists under reverse bias.
SATURATION, SLOPE, BREAKDOWN, BREAKDOWN_SLOPE = 0, 1, 2, 3
CAPACITANCE, POTENTIAL, GRADING, LINEAR_ABOVE, TRANSIT = 4, 5, 6, 7, 8
RECOMBINATION, RECOMBINATION_SLOPE, RECOMBINATION_HELD = 9, 10, 11
FORWARD_KNEE, REVERSE_KNEE = 12, 13

_GMIN_S = 1e-12
_MIN_SATURATION_A = 1e-28
_DEFAULT_BREAKDOWN_A = 1e-3
_MAX_RECOMBINATION_GRADING = 0.9
_FIRST_RELEASE_TO_HOLD_RECOMBINATION = 46
_CUTOFF_WIDTH = 0.2
"""In N·kT/q. Older releases cut ISR's current off in a step, where Newton's method would cycle."""


def device_constants(junction: Junction, temperature_c: float) -> FloatArray:
    card = simulated_parameters(junction.parameters, temperature_c)
    card["IS"] = max(card["IS"], _MIN_SATURATION_A)
    thermal_v, area = thermal_voltage_v(temperature_c), junction.area
    potential_v = junction_potential_v(card, temperature_c)
    cjo_scale = _capacitance_factor(card, temperature_c) / _capacitance_factor(card, card["TNOM"])
    row = np.zeros(REVERSE_KNEE + 1)
    row[SATURATION] = saturation_a = area * saturation_current_a(card, temperature_c)
    row[SLOPE] = card["N"] * thermal_v
    row[BREAKDOWN_SLOPE] = slope_v = card.get("NBV", card["N"]) * thermal_v
    row[BREAKDOWN] = _breakdown_v(card, saturation_a, slope_v, thermal_v)
    row[CAPACITANCE] = area * card["CJO"] * cjo_scale
    row[POTENTIAL], row[LINEAR_ABOVE] = potential_v, card["FC"] * potential_v
    row[GRADING], row[TRANSIT] = card["M"], card["TT"]
    row[FORWARD_KNEE], row[REVERSE_KNEE] = area * card.get("IKF", 0), area * card.get("IKR", 0)
    if card.get("ISR"):
        recombination_card = card | {"IS": card["ISR"], "N": card["NR"]}
        row[RECOMBINATION] = area * saturation_current_a(recombination_card, temperature_c)
        row[RECOMBINATION_SLOPE] = card["NR"] * thermal_v
        release = ngspice_version().partition(".")[0].rstrip("+")
        held = release.isdigit() and int(release) >= _FIRST_RELEASE_TO_HOLD_RECOMBINATION
        row[RECOMBINATION_HELD] = held
    return row


def _capacitance_factor(card: Mapping[str, float], temperature_c: float) -> float:
    """CJO at a temperature over CJO at 27 °C."""
    nominal_v = junction_potential_v(card, NOMINAL_TEMPERATURE_C)
    ratio = junction_potential_v(card, temperature_c) / nominal_v
    return 1 + card["M"] * (4e-4 * (temperature_c - NOMINAL_TEMPERATURE_C) + 1 - ratio)


def _breakdown_v(
    card: Mapping[str, float], saturation_a: float, slope_v: float, thermal_v: float
) -> float:
    """Where the reverse exponential starts, so that IBV flows at BV. IBV ignores the area."""
    if "BV" not in card:
        return math.inf
    ratio = card.get("IBV", _DEFAULT_BREAKDOWN_A) / saturation_a
    if ratio < card["BV"] / thermal_v:
        return card["BV"]
    start_v = card["BV"] - slope_v * math.log1p(ratio)
    for _ in range(25):
        before_v = start_v
        start_v = card["BV"] - slope_v * math.log(ratio + 1 - start_v / thermal_v)
        if abs(start_v - before_v) < 1e-12:
            break
    return start_v


@inner
def _recombination(device: FloatArray, volts: float) -> tuple[float, float]:
    edge_v = -3 * device[SLOPE]
    at_v = max(volts, edge_v)
    exponential = math.expm1(at_v / device[RECOMBINATION_SLOPE])
    depletion = 1 - at_v / device[POTENTIAL]
    grading = min(device[GRADING], _MAX_RECOMBINATION_GRADING)
    smoothed = depletion * depletion + 0.005
    scale_a = device[RECOMBINATION] * smoothed ** (grading / 2)
    amps, siemens = scale_a * exponential, 0.0
    if volts > edge_v:
        siemens = scale_a * (exponential + 1) / device[RECOMBINATION_SLOPE]
        siemens -= amps * grading * depletion / (device[POTENTIAL] * smoothed)
    width_v = _CUTOFF_WIDTH * device[SLOPE]
    blend = 0.5 + (volts - edge_v) / width_v
    if device[RECOMBINATION_HELD] or blend >= 1:
        return amps, siemens
    if blend <= 0:
        return 0.0, 0.0
    return blend * amps, blend * siemens + amps / width_v


@inner
def _conduction(device: FloatArray, volts: float) -> tuple[float, float]:
    saturation_a, slope_v = device[SATURATION], device[SLOPE]
    knee_a = -device[REVERSE_KNEE]
    if volts >= -3 * slope_v:
        amps = saturation_a * math.expm1(volts / slope_v)
        siemens = (amps + saturation_a) / slope_v
        knee_a = device[FORWARD_KNEE]
    elif volts >= -device[BREAKDOWN]:
        root = 3 * slope_v / (math.e * volts)
        cube = root * root * root
        amps, siemens = -saturation_a * (1 + cube), 3 * saturation_a * cube / volts
    else:
        amps = -saturation_a * math.exp(-(device[BREAKDOWN] + volts) / device[BREAKDOWN_SLOPE])
        siemens = -amps / device[BREAKDOWN_SLOPE]
    if device[RECOMBINATION] > 0:
        extra_a, extra_s = _recombination(device, volts)
        amps, siemens = amps + extra_a, siemens + extra_s
    if amps * knee_a > 0:
        root = math.sqrt(amps / knee_a)
        amps, siemens = amps / (1 + root), siemens * (1 + root / 2) / ((1 + root) * (1 + root))
    return amps + _GMIN_S * volts, siemens + _GMIN_S


@inner
def evaluate(device: FloatArray, volts: float) -> tuple[float, float, float, float]:
    """Current and charge, then their derivatives: conductance and capacitance."""
    amps, siemens = _conduction(device, volts)
    potential_v, grading = device[POTENTIAL], device[GRADING]
    beyond_v = max(volts - device[LINEAR_ABOVE], 0.0)
    depletion = 1 - (volts - beyond_v) / potential_v
    farads = device[CAPACITANCE] * math.exp(-grading * math.log(depletion))
    coulombs = potential_v * (device[CAPACITANCE] - depletion * farads) / (1 - grading)
    rise_f = farads * grading * beyond_v / (potential_v * depletion)
    coulombs += (farads + rise_f / 2) * beyond_v
    transit_s = device[TRANSIT]
    return amps, coulombs + transit_s * amps, siemens, farads + rise_f + transit_s * siemens


@inner
def limit_step(device: FloatArray, volts: float, move_v: float, turn_on_s: float) -> float:
    """`volts + move_v`, limited as by SPICE's `pnjlim` once the conductance passes `turn_on_s`."""
    sign, start_v, slope_v = 1.0, 0.0, device[SLOPE]
    if move_v < 0:
        sign, start_v, slope_v = -1.0, device[BREAKDOWN], device[BREAKDOWN_SLOPE]
    proposed_v = sign * (volts + move_v)
    if proposed_v <= start_v or abs(move_v) < slope_v / 2:
        return volts + move_v
    turn_on_v = start_v + slope_v * max(math.log(turn_on_s * slope_v / device[SATURATION]), 0.0)
    base_v = max(sign * volts, turn_on_v) + slope_v / 2
    if proposed_v <= base_v:
        return volts + move_v
    return sign * (base_v + slope_v * math.log1p((proposed_v - base_v) / slope_v))
