"""Which nodes of a rectenna are connected at DC, by union-find over its elements."""

from collections.abc import Iterable, Iterator

from scipy.cluster.hierarchy import DisjointSet

from swipt_core.circuits.wiring.elements import GROUND, Element, Junction, Line, Passive, Rectenna

Pair = tuple[str, str]

# A capacitor charges within a few carrier cycles through anything smaller.
_FAST_CHARGING_OHM = 1e3


class NodeGroups:
    """Nodes in disjoint groups. A node that nothing joins is a group of its own."""

    def __init__(self, pairs: Iterable[Pair] = ()) -> None:
        self._sets = DisjointSet()
        for pair in pairs:
            self.join(*pair)

    def leader(self, node: str) -> str:
        self._sets.add(node)
        return str(self._sets[node])

    def joined(self, first: str, second: str) -> bool:
        return self.leader(first) == self.leader(second)

    def join(self, first: str, second: str) -> None:
        self._sets.merge(self.leader(first), self.leader(second))


def nodes_of(rectenna: Rectenna) -> list[str]:
    """Every node but ground, the ports first."""
    ports = [rectenna.rf_node, rectenna.output_node, rectenna.return_node]
    inner = [node for element in rectenna.elements for node in element.nodes]
    return [node for node in dict.fromkeys(ports + inner) if node != GROUND]


def junctions_of(rectenna: Rectenna) -> list[Junction]:
    return [element for element in rectenna.elements if isinstance(element, Junction)]


def passives_of(rectenna: Rectenna, kind: str) -> list[Passive]:
    return [each for each in rectenna.elements if isinstance(each, Passive) and each.kind == kind]


def largest_capacitance_f(rectenna: Rectenna) -> float:
    return max((each.value for each in passives_of(rectenna, "capacitor")), default=0.0)


def lines_of(rectenna: Rectenna) -> list[Line]:
    return [element for element in rectenna.elements if isinstance(element, Line)]


def conductors(element: Element) -> list[Pair]:
    """The pairs of nodes between which an element lies; a line has two conductors."""
    if isinstance(element, Line):
        return [(element.nodes[0], element.nodes[2]), (element.nodes[1], element.nodes[3])]
    return [element.nodes]


def pairs(rectenna: Rectenna, *kinds: str) -> Iterator[Pair]:
    for element in rectenna.elements:
        if element.kind in kinds:
            yield from conductors(element)


def terminations(rectenna: Rectenna) -> list[Pair]:
    """The antenna, then the load."""
    return [(GROUND, rectenna.rf_node), (rectenna.return_node, rectenna.output_node)]


def insulated_nodes(rectenna: Rectenna) -> list[str]:
    """One node of each group that only capacitors join to the rest."""
    conducting = pairs(rectenna, "resistor", "inductor", "line", "junction")
    return _apart_from_ground(rectenna, NodeGroups([*terminations(rectenna), *conducting]))


def islands(rectenna: Rectenna) -> dict[str, list[str]]:
    """Groups of nodes whose charge only diodes or large resistors can change, by first node.

    The node behind a doubler's coupling capacitor is one. Even with the output voltage fixed, such
    a group's DC voltage can take many thousands of cycles to settle.
    """
    fast = [r.nodes for r in passives_of(rectenna, "resistor") if r.value < _FAST_CHARGING_OHM]
    groups = NodeGroups([*terminations(rectenna), *pairs(rectenna, "inductor", "line"), *fast])
    leaky = {groups.leader(n) for pair in pairs(rectenna, "junction", "resistor") for n in pair}
    return {
        first: [node for node in nodes_of(rectenna) if groups.joined(first, node)]
        for first in _apart_from_ground(rectenna, groups)
        if groups.leader(first) in leaky
    }


def _apart_from_ground(rectenna: Rectenna, groups: NodeGroups) -> list[str]:
    first_nodes: dict[str, str] = {}
    for node in nodes_of(rectenna):
        if not groups.joined(node, GROUND):
            first_nodes.setdefault(groups.leader(node), node)
    return list(first_nodes.values())
