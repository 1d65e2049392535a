"""The antenna as a Thévenin source, and the power-wave reflection coefficient Γ of its load.

A `Rectenna` holds the antenna's reactance as its first element, behind a plain source resistor.
That element is lossless, so |Γ| at the resistor is the power-wave |Γ| at the antenna's terminals.
"""

import math
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.wiring.elements import GROUND, Passive, Rectenna

Complex = TypeVar("Complex", complex, NDArray[np.complex128])

REACTANCE_LABEL = "antenna_reactance_ohm"
_INNER_NODE = "inside the antenna"
_BEST_RETURN_LOSS_DB = 80.0


def antenna_source(
    impedance_ohm: complex, carrier_hz: float, terminal: str
) -> tuple[float, list[Passive], str]:
    """The source's resistance, the elements from it to the terminal, and the node that it feeds.

    A negative reactance is the equivalent parallel capacitor, so that DC can still flow.
    """
    omega = 2 * math.pi * carrier_hz
    if impedance_ohm.imag > 0:
        henries, nodes = impedance_ohm.imag / omega, (_INNER_NODE, terminal)
        inductor = Passive(kind="inductor", label=REACTANCE_LABEL, nodes=nodes, value=henries)
        return impedance_ohm.real, [inductor], _INNER_NODE
    if impedance_ohm.imag < 0:
        admittance_s = 1 / impedance_ohm
        farads, nodes = admittance_s.imag / omega, (terminal, GROUND)
        capacitor = Passive(kind="capacitor", label=REACTANCE_LABEL, nodes=nodes, value=farads)
        return 1 / admittance_s.real, [capacitor], terminal
    return impedance_ohm.real, [], terminal


def reflection_at_source(rf_v: Complex, source_v: float) -> Complex:
    """Γ from the carrier's phasor at `rf_node` and the source's open-circuit voltage."""
    return 2 * rf_v / source_v - 1


def reflection_of(load_ohm: Complex, source_ohm: complex) -> Complex:
    """Kurokawa's power-wave Γ, which is zero at the conjugate match."""
    return (load_ohm - source_ohm.conjugate()) / (load_ohm + source_ohm)


def load_of(reflection: Complex, source_ohm: complex) -> Complex:
    """The inverse of `reflection_of`, in ohms."""
    return (source_ohm.conjugate() + source_ohm * reflection) / (1 - reflection)


def terminal_impedance_ohm(rectenna: Rectenna, reflection: Complex) -> Complex:
    """What the antenna's terminals see, from Γ at the source's resistor and at `carrier_hz`."""
    ohm = load_of(reflection, complex(rectenna.antenna_ohm))
    first = rectenna.elements[0]
    if not isinstance(first, Passive) or first.label != REACTANCE_LABEL:
        return ohm
    immittance = 2j * math.pi * rectenna.carrier_hz * first.value
    return ohm - immittance if first.kind == "inductor" else 1 / (1 / ohm - immittance)


def return_loss_db(reflection: complex) -> float:
    return float(np.clip(-20 * np.log10(abs(reflection) + 1e-300), 0, _BEST_RETURN_LOSS_DB))
