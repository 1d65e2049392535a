"""The diode parameters that represent a whole circuit in closed-form models."""

from swipt_core.circuits.spice.package import rectifying_junction
from swipt_core.circuits.wiring.connectivity import junctions_of
from swipt_core.circuits.wiring.elements import Rectenna


def main_junction(rectenna: Rectenna) -> dict[str, float] | None:
    """The parameters of the junction that rectifies, with its area counted in IS."""
    if not (junctions := junctions_of(rectenna)):
        return None
    main = rectifying_junction(junctions)
    return {k: v * main.area if k == "IS" else v for k, v in main.parameters.items()}
