"""Finds wiring that cannot rectify, and names the cause, by graph search before any simulation."""

from collections import Counter

from swipt_core.circuits.wiring.connectivity import (
    NodeGroups,
    Pair,
    junctions_of,
    lines_of,
    nodes_of,
    pairs,
    passives_of,
    terminations,
)
from swipt_core.circuits.wiring.elements import GROUND, Rectenna
from swipt_core.circuits.wiring.small_signal import junction_swing_v, source_peak_v

REVERSED_OUTPUT = (
    "The output is reversed: the diodes drive it below its return. Swap the ports output and "
    "output_return, or turn the diodes round."
)
_MIN_VOLTAGE_GAIN = 1e-5


def wiring_fault(rectenna: Rectenna) -> str | None:
    """The first thing wrong with the circuit, and what to change."""
    for check in (_bad_ports, _floating_node, _shorted_output, _no_dc_path, _no_drive):
        if fault := check(rectenna):
            return fault
    return None


def _bad_ports(rectenna: Rectenna) -> str | None:
    if rectenna.rf_node == GROUND:
        return (
            "The antenna is shorted: the rf port is ground. Name the node that the antenna feeds."
        )
    if rectenna.output_node == rectenna.return_node:
        return "The load is shorted: output and output_return are the same node. Name two nodes."
    if not junctions_of(rectenna):
        return "The circuit has no diode, so it cannot rectify. Add one."
    return None


def _floating_node(rectenna: Rectenna) -> str | None:
    ends = [node for pair in terminations(rectenna) for node in pair]
    uses = Counter(ends + [node for element in rectenna.elements for node in element.nodes])
    open_stubs = {node for line in lines_of(rectenna) for node in line.nodes}
    wired = pairs(rectenna, "resistor", "inductor", "capacitor", "junction", "line")
    connected = NodeGroups([*terminations(rectenna), *wired])
    for node in nodes_of(rectenna):
        labels = ", ".join(element.label for element in rectenna.elements if node in element.nodes)
        if uses[node] == 1 and node not in open_stubs:
            return (
                f"Node {node!r} is floating: only {labels} touches it. "
                "Check the node's spelling, connect it, or remove that element."
            )
        if not connected.joined(node, GROUND):
            return (
                f"Node {node!r} is floating: nothing joins it and {labels} to the rest of the "
                "circuit. Connect that part or remove it."
            )
    return None


def _shorted_output(rectenna: Rectenna) -> str | None:
    wires = NodeGroups(pairs(rectenna, "inductor", "line"))
    if not wires.joined(*rectenna.load_nodes):
        return None
    labels = ", ".join(
        element.label
        for element in rectenna.elements
        if element.kind in ("inductor", "line")
        and any(wires.joined(node, rectenna.output_node) for node in element.nodes[::2])
    )
    return (
        f"The output is shorted at DC through inductors or lines ({labels}). "
        "Remove that path, or block it with a capacitor."
    )


def _no_dc_path(rectenna: Rectenna) -> str | None:
    antenna = (GROUND, rectenna.rf_node)
    either_way = [antenna, *pairs(rectenna, "resistor", "inductor", "line")]
    diodes = list(pairs(rectenna, "junction"))
    one_way = [*diodes, *either_way, *((end, start) for start, end in either_way)]
    if _reachable(rectenna.return_node, rectenna.output_node, one_way):
        return None
    if _reachable(rectenna.output_node, rectenna.return_node, one_way):
        return REVERSED_OUTPUT
    conducting = NodeGroups([*either_way, *diodes])
    if conducting.joined(*rectenna.load_nodes):
        return "The load has no DC path: its diodes oppose each other. Turn one of them round."
    blocking = ", ".join(
        element.label
        for element in passives_of(rectenna, "capacitor")
        if not conducting.joined(*element.nodes)
    )
    cause = f"capacitors block it ({blocking})" if blocking else "its loop is open"
    return (
        f"The load has no DC path through the diodes: {cause}. Give the current a way back, such "
        "as a shunt inductor between the last series capacitor and the diode, or use a "
        "voltage_doubler."
    )


def _reachable(start: str, end: str, edges: list[Pair]) -> bool:
    reached = {start}
    while frontier := {head for tail, head in edges if tail in reached} - reached:
        reached |= frontier
    return end in reached


def _no_drive(rectenna: Rectenna) -> str | None:
    if junction_swing_v(rectenna, 1.0) > _MIN_VOLTAGE_GAIN * source_peak_v(rectenna, 1.0):
        return None
    return (
        "The carrier does not reach any diode: the antenna is shorted or cut off at this "
        "frequency. Check the ports, and the values and units of the elements on the way."
    )
