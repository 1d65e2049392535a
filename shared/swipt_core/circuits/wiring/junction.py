"""SPICE's temperature laws for a diode, and a model card that all our engines read alike.

Up to release 42, ngspice lowers VJ to 1/FC and M to 0.9. From 43 to 46 it does neither, and divides
by 1 − M. Defaults differ too. Sources: each release's `diosetup.c`, `diotemp.c` and `dioload.c`.
"""

import math
from collections.abc import Iterator, Mapping

from swipt_core.circuits.wiring.connectivity import junctions_of
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.schema import Notice
from swipt_core.units import NOMINAL_TEMPERATURE_C, ZERO_CELSIUS_K, thermal_voltage_v

_DEFAULTS = {
    **{"IS": 1e-14, "N": 1.0, "RS": 0.0, "CJO": 0.0, "VJ": 1.0, "M": 0.5, "FC": 0.5, "TT": 0.0},
    **{"EG": 1.11, "XTI": 3.0, "TNOM": NOMINAL_TEMPERATURE_C},
}
_MAX_BOTTOM_GRADING = 0.9
_MAX_FC_VJ_V = 0.9999
_MAX_FC = 0.9999
_MAX_DEPLETION_CHARGE = 8.0
"""At FC·VJ, in units of CJO·VJ. The bottom junction can supply less than 1/(1 − 0.9)."""
_MIN_GAP_FROM_ONE = 1e-4
_MIN_POTENTIAL_V = 0.005
_MAX_REALISTIC_CURRENT_A = 0.1


def simulated_parameters(
    parameters: Mapping[str, float], temperature_c: float = NOMINAL_TEMPERATURE_C
) -> dict[str, float]:
    """The card that every engine simulates. Its values still hold at TNOM.

    Defaults are filled in, M keeps clear of 1, and FC·VJ stays below 1 V. SPICE extrapolates the
    capacitance linearly above FC·VJ, so up to there it is as the card gives it.
    """
    card = _DEFAULTS | dict(parameters)
    if "ISR" in card:
        card.setdefault("NR", 2.0)
    if abs(card["M"] - 1) < _MIN_GAP_FROM_ONE:
        card["M"] = 1 - _MIN_GAP_FROM_ONE
    potential_v = max(junction_potential_v(card, temperature_c), _MIN_POTENTIAL_V)
    card["FC"] = min(card["FC"], _MAX_FC, _MAX_FC_VJ_V / potential_v)
    if card["M"] > _MAX_BOTTOM_GRADING:
        card["FC"] = min(card["FC"], _fc_for_charge(_MAX_DEPLETION_CHARGE, card["M"]))
    return card


def ngspice_parameters(parameters: Mapping[str, float], temperature_c: float) -> dict[str, float]:
    """`simulated_parameters` as ngspice is given them. A diode's perimeter must equal its area.

    A steep capacitance moves to the sidewall, whose grading no release limits. ngspice takes the
    sidewall's charge at FC·VJ from the bottom junction, so that one's FC is set to supply it.
    """
    card = simulated_parameters(parameters, temperature_c)
    if card["M"] <= _MAX_BOTTOM_GRADING:
        return card
    charge = (1 - (1 - card["FC"]) ** (1 - card["M"])) / (1 - card["M"])
    sidewall = {"CJSW": card["CJO"], "PHP": card["VJ"], "MJSW": card["M"], "FCS": card["FC"]}
    bottom_fc = _fc_for_charge(charge, _MAX_BOTTOM_GRADING)
    return card | sidewall | {"CJO": 0.0, "M": _MAX_BOTTOM_GRADING, "FC": bottom_fc}


def junction_potential_v(card: Mapping[str, float], temperature_c: float) -> float:
    """VJ at a temperature. SPICE takes silicon's band gap for this, whatever EG is."""
    kelvin, nominal_k = temperature_c + ZERO_CELSIUS_K, card["TNOM"] + ZERO_CELSIUS_K
    gap_v, nominal_gap_v = (1.16 - 7.02e-4 * k**2 / (k + 1108) for k in (kelvin, nominal_k))
    ratio = kelvin / nominal_k
    heating_v = 3 * thermal_voltage_v(temperature_c) * math.log(ratio)
    return (card["VJ"] - nominal_gap_v) * ratio + gap_v - heating_v


def saturation_current_a(card: Mapping[str, float], temperature_c: float) -> float:
    """IS at a temperature, for unit area."""
    ratio = (temperature_c + ZERO_CELSIUS_K) / (card["TNOM"] + ZERO_CELSIUS_K)
    exponent = (ratio - 1) * card["EG"] / thermal_voltage_v(temperature_c)
    return card["IS"] * math.exp(min((exponent + card["XTI"] * math.log(ratio)) / card["N"], 300))


def zero_bias_conductance_s(parameters: Mapping[str, float], temperature_c: float) -> float:
    """For unit area."""
    card = simulated_parameters(parameters, temperature_c)
    slope_v = card["N"] * thermal_voltage_v(temperature_c)
    return saturation_current_a(card, temperature_c) / slope_v


def temperature_fault(rectenna: Rectenna) -> str | None:
    """SPICE's law drives a small VJ through zero as the diode warms."""
    for junction in junctions_of(rectenna):
        card = simulated_parameters(junction.parameters, rectenna.temperature_c)
        potential_v = junction_potential_v(card, rectenna.temperature_c)
        if potential_v < min(_MIN_POTENTIAL_V, card["VJ"] / 2):
            return (
                f"At {rectenna.temperature_c:g} °C the model of {junction.label} has no meaning: "
                f"SPICE's temperature law takes its VJ of {card['VJ']:g} V to {potential_v:.3f} V. "
                "Lower temperature_c, or use a diode with a higher VJ."
            )
    return None


def junction_warnings(rectenna: Rectenna) -> list[Notice]:
    """Where the simulated junction can differ from its card."""
    labels: dict[str, str] = {}
    for junction in junctions_of(rectenna):
        for deviation in _deviations(junction.parameters, rectenna.temperature_c):
            labels.setdefault(deviation, junction.label)
    return [
        Notice(code="parameter_limited", message=f"The model of {label} {deviation}")
        for deviation, label in labels.items()
    ]


def _deviations(parameters: Mapping[str, float], temperature_c: float) -> Iterator[str]:
    card = simulated_parameters(parameters, temperature_c)
    given_fc = parameters.get("FC", _DEFAULTS["FC"])
    fc_vj_v = card["FC"] * junction_potential_v(card, temperature_c)
    exponent = min(fc_vj_v / (card["N"] * thermal_voltage_v(temperature_c)), 300)
    current_a = saturation_current_a(card, temperature_c) * math.expm1(exponent)
    if card["CJO"] and card["FC"] < 0.999 * given_fc and current_a < _MAX_REALISTIC_CURRENT_A:
        yield (
            f"is simulated with FC={card['FC']:.4g} in place of {given_fc:g}, so that every "
            f"ngspice reads it alike. Its capacitance is too low above {fc_vj_v:.2f} V forward."
        )
    if card.get("ISR") and card["M"] > _MAX_BOTTOM_GRADING:
        yield (
            f"has M={card['M']:.4g}, but ngspice computes its recombination current (ISR) with "
            f"M={_MAX_BOTTOM_GRADING}."
        )


def _fc_for_charge(charge: float, grading: float) -> float:
    """The FC at which the depletion charge is `charge`·CJO·VJ."""
    return 1 - (1 - charge * (1 - grading)) ** (1 / (1 - grading))
