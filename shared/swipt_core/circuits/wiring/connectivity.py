"""Which nodes of a rectenna are joined at DC, and by what."""

from collections.abc import Iterable, Iterator

from scipy.cluster.hierarchy import DisjointSet

from swipt_core.circuits.wiring.elements import GROUND, Element, Junction, Line, Passive, Rectenna

Pair = tuple[str, str]

# A capacitor charges within a few carrier cycles through anything smaller.
_QUICK_OHM = 1e3


class Groups:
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
    return [part for part in rectenna.elements if isinstance(part, Passive) and part.kind == kind]


def largest_capacitance_f(rectenna: Rectenna) -> float:
    return max((part.value for part in passives_of(rectenna, "capacitor")), default=0.0)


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
    return _apart_from_ground(rectenna, Groups([*terminations(rectenna), *conducting]))


def islands(rectenna: Rectenna) -> dict[str, list[str]]:
    """Groups of nodes whose charge only diodes or large resistors can change, by first node.

    With the output clamped, such a group can take many thousands of cycles to find its level.
    """
    quick = [part.nodes for part in passives_of(rectenna, "resistor") if part.value < _QUICK_OHM]
    groups = Groups([*terminations(rectenna), *pairs(rectenna, "inductor", "line"), *quick])
    leaky = {groups.leader(n) for pair in pairs(rectenna, "junction", "resistor") for n in pair}
    return {
        first: [node for node in nodes_of(rectenna) if groups.joined(first, node)]
        for first in _apart_from_ground(rectenna, groups)
        if groups.leader(first) in leaky
    }


def _apart_from_ground(rectenna: Rectenna, groups: Groups) -> list[str]:
    firsts: dict[str, str] = {}
    for node in nodes_of(rectenna):
        if not groups.joined(node, GROUND):
            firsts.setdefault(groups.leader(node), node)
    return list(firsts.values())
