"""Finds a packaged diode's rectifying junction, and its anode pin by Dijkstra's shortest paths."""

import math
from collections.abc import Sequence

import numpy as np

from swipt_core.circuits.spice.models import DEFAULT_SATURATION_CURRENT_A
from swipt_core.circuits.wiring.elements import Element, Junction
from swipt_core.units import NOMINAL_THERMAL_V

_FORWARD_BIAS_V = 0.4
# Only the order of these matters: a path prefers a lead, then a junction, then leakage.
_PATH_OHM = {"inductor": 0.0, "line": 0.0, "junction": 1e4, "capacitor": 1e15}


def rectifying_junction(junctions: Sequence[Junction]) -> Junction:
    """The one that conducts most. Vendors add others for guard rings and leakage."""
    return max(junctions, key=log_forward_current)


def faces_forward(junction: Junction, elements: Sequence[Element], pins: Sequence[str]) -> bool:
    """Whether the junction's anode lies towards the first of two pins."""
    from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

    names = dict.fromkeys([*junction.nodes, *pins, *(n for each in elements for n in each.nodes)])
    index = {node: at for at, node in enumerate(names)}
    edges_ohm = np.full((len(index), len(index)), np.inf)
    for element in elements:
        if element is not junction:
            ends = index[element.nodes[0]], index[element.nodes[len(element.nodes) // 2]]
            ohm = element.value if element.kind == "resistor" else _PATH_OHM[element.kind]
            edges_ohm[ends] = min(edges_ohm[ends], ohm)
    graph = csgraph_from_dense(edges_ohm, null_value=np.inf)
    from_anode, from_cathode = dijkstra(graph, False, [index[node] for node in junction.nodes])
    first, last = (index[pin] for pin in pins)
    return bool(from_anode[first] + from_cathode[last] <= from_anode[last] + from_cathode[first])


def log_forward_current(junction: Junction) -> float:
    """The logarithm of the Shockley current at 0.4 V, in a form that cannot overflow."""
    saturation_a = junction.parameters.get("IS", DEFAULT_SATURATION_CURRENT_A) * junction.area
    exponent = _FORWARD_BIAS_V / (junction.parameters.get("N", 1.0) * NOMINAL_THERMAL_V)
    return math.log(saturation_a) + exponent + math.log(-math.expm1(-exponent))
