"""Recognises a source resistor and a load: by name, by topology and by DC nodal analysis."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from swipt_core.circuits.wiring.connectivity import Pair, conductors
from swipt_core.circuits.wiring.elements import GROUND, Element, Junction, Passive

ANTENNA_NAME = re.compile(r"r_?(?:ant(?:enna)?|src|source|gen|rad)\d?")
LOAD_NAME = re.compile(r"[rc]_?(?:load\d?|l)")

_PARASITIC = re.compile(r".+\.[RLC](?:ser|par)")
# These two keep the equations solvable, with wires and with nodes that only capacitors touch.
_WIRE_OHM = 0.1
_LEAK_S = 1e-11


@dataclass(frozen=True)
class TheveninSource:
    """One volt behind a resistance, which raises the second node above the first."""

    nodes: Pair
    ohm: float


def plain_name(label: str) -> str:
    """LTspice writes a resistor called Load as `R§Load`."""
    return label.strip().lower().replace("§", "")


def is_named(part: Element, name: re.Pattern[str]) -> bool:
    return bool(name.fullmatch(plain_name(part.label).rpartition(".")[2]))


def is_parasitic(part: Element) -> bool:
    """Whether it was made from another element's `Rser=` or the like."""
    return bool(_PARASITIC.fullmatch(part.label))


def is_in_subcircuit(part: Element) -> bool:
    return "." in part.label


def passives(elements: Sequence[Element], kind: str) -> list[Passive]:
    return [each for each in elements if isinstance(each, Passive) and each.kind == kind]


def across(elements: Sequence[Element], kind: str, nodes: Pair) -> list[Passive]:
    return [each for each in passives(elements, kind) if set(each.nodes) == set(nodes)]


def possible_loads(elements: Sequence[Element]) -> list[Passive]:
    """The resistors that are no other element's loss or leakage."""
    leaky = [set(p.nodes) for p in elements if isinstance(p, Junction) or p.kind == "capacitor"]
    inner_nodes = {node for each in elements for node in each.nodes if " " in node}
    return [
        each
        for each in passives(elements, "resistor")
        if not is_parasitic(each)
        and (
            is_named(each, LOAD_NAME)
            or not is_in_subcircuit(each)
            or (
                each.value < 1e6 and (set(each.nodes) in leaky or not inner_nodes & set(each.nodes))
            )
        )
    ]


def series_chain(node: str, elements: Sequence[Element]) -> Iterator[Passive]:
    """The passive elements that carry all the current fed in at a node, from there on."""
    remaining = list(elements)
    while node != GROUND:
        touching = [each for each in remaining if node in each.nodes]
        if len(touching) != 1 or not isinstance(element := touching[0], Passive):
            return
        yield element
        remaining.remove(element)
        node = element.nodes[element.nodes[0] == node]


def dc_volts(elements: Sequence[Element], drives: Sequence[TheveninSource]) -> dict[str, float]:
    """Node voltages where only resistors, inductors, lines and the sources `drives` conduct."""
    branches = [(source.nodes, source.ohm, 1.0) for source in drives]
    for element in elements:
        if element.kind in ("resistor", "inductor", "line"):
            ohm = max(element.value, _WIRE_OHM) if element.kind == "resistor" else _WIRE_OHM
            branches += [(pair, ohm, 0.0) for pair in conductors(element)]
    nodes = dict.fromkeys([GROUND, *(n for each in (*elements, *drives) for n in each.nodes)])
    index = {node: at for at, node in enumerate(nodes)}
    conductance_s, current_a = _LEAK_S * np.eye(len(index)), np.zeros(len(index))
    for (start, end), ohm, source_v in branches:
        if start != end:
            ends = [index[start], index[end]]
            conductance_s[np.ix_(ends, ends)] += np.array([[1, -1], [-1, 1]]) / ohm
            current_a[ends] += -source_v / ohm, source_v / ohm
    volts = np.linalg.solve(conductance_s[1:, 1:], current_a[1:])
    return dict(zip(index, [0.0, *volts.tolist()], strict=True))


def drop_v(volts: dict[str, float], nodes: Pair) -> float:
    """The magnitude of the voltage drop between two nodes."""
    return abs(volts[nodes[0]] - volts[nodes[1]])
