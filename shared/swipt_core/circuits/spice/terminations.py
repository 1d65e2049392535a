"""How a source resistor and a load show in a list of elements."""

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
    """LTspice writes a part called Load as `R§Load`."""
    return label.strip().lower().replace("§", "")


def is_named(part: Element, name: re.Pattern[str]) -> bool:
    return bool(name.fullmatch(plain_name(part.label).rpartition(".")[2]))


def is_parasitic(part: Element) -> bool:
    """Whether it stands for another element's `Rser=` or the like."""
    return bool(_PARASITIC.fullmatch(part.label))


def is_in_subcircuit(part: Element) -> bool:
    return "." in part.label


def passives(elements: Sequence[Element], kind: str) -> list[Passive]:
    return [part for part in elements if isinstance(part, Passive) and part.kind == kind]


def across(elements: Sequence[Element], kind: str, nodes: Pair) -> list[Passive]:
    return [part for part in passives(elements, kind) if set(part.nodes) == set(nodes)]


def possible_loads(elements: Sequence[Element]) -> list[Passive]:
    """The resistors that are no other part's loss or leakage."""
    leaky = [set(p.nodes) for p in elements if isinstance(p, Junction) or p.kind == "capacitor"]
    inner = {node for part in elements for node in part.nodes if " " in node}
    return [
        part
        for part in passives(elements, "resistor")
        if not is_parasitic(part)
        and (
            is_named(part, LOAD_NAME)
            or not is_in_subcircuit(part)
            or (part.value < 1e6 and (set(part.nodes) in leaky or not inner & set(part.nodes)))
        )
    ]


def series_chain(node: str, elements: Sequence[Element]) -> Iterator[Passive]:
    """The passive parts that carry all the current fed in at a node, from there on."""
    remaining = list(elements)
    while node != GROUND:
        touching = [part for part in remaining if node in part.nodes]
        if len(touching) != 1 or not isinstance(part := touching[0], Passive):
            return
        yield part
        remaining.remove(part)
        node = part.nodes[part.nodes[0] == node]


def dc_volts(elements: Sequence[Element], drives: Sequence[TheveninSource]) -> dict[str, float]:
    """Node voltages where only resistors, inductors, lines and the drives conduct."""
    branches = [(drive.nodes, drive.ohm, 1.0) for drive in drives]
    for part in elements:
        if part.kind in ("resistor", "inductor", "line"):
            ohm = max(part.value, _WIRE_OHM) if part.kind == "resistor" else _WIRE_OHM
            branches += [(pair, ohm, 0.0) for pair in conductors(part)]
    nodes = dict.fromkeys([GROUND, *(n for part in (*elements, *drives) for n in part.nodes)])
    index = {node: at for at, node in enumerate(nodes)}
    conductance_s, current_a = _LEAK_S * np.eye(len(index)), np.zeros(len(index))
    for (start, end), ohm, drive_v in branches:
        if start != end:
            ends = [index[start], index[end]]
            conductance_s[np.ix_(ends, ends)] += np.array([[1, -1], [-1, 1]]) / ohm
            current_a[ends] += -drive_v / ohm, drive_v / ohm
    volts = np.linalg.solve(conductance_s[1:, 1:], current_a[1:])
    return dict(zip(index, [0.0, *volts.tolist()], strict=True))


def drop_v(volts: dict[str, float], nodes: Pair) -> float:
    return abs(volts[nodes[0]] - volts[nodes[1]])
