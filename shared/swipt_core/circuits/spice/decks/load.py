"""Identifies a deck's load, by DC nodal analysis with each diode replaced by a voltage source."""

import math

from swipt_core.circuits.spice.decks.draft import CircuitDraft
from swipt_core.circuits.spice.package import log_forward_current
from swipt_core.circuits.spice.terminations import (
    LOAD_NAME,
    TheveninSource,
    across,
    dc_volts,
    described,
    drop_v,
    is_named,
    is_parasitic,
    other_loads,
    passives,
    possible_loads,
    series_chain,
)
from swipt_core.circuits.wiring.connectivity import Pair
from swipt_core.circuits.wiring.elements import GROUND, Junction, Passive
from swipt_core.errors import InputError
from swipt_core.text import quoted

# Each diode becomes a Thevenin source of one volt. One that conducts far less, such as an LED or a
# protecting Zener diode, is given a larger resistance, so that the rectifying ones dominate.
_RECTIFIER_OHM, _MAX_RESISTANCE_RATIO = 10.0, 1e3
_MIN_LOAD_V = 0.01
# A fraction of the highest power in any resistor. A filter or a probe takes less.
_MIN_CANDIDATE_FRACTION = 0.2
_MAX_ESR_OHM = 10.0
_ASK_CAPACITANCE = "Unless a capacitor lies there, give load_f too, such as 1e-9."


def take_load(draft: CircuitDraft, feed: Pair, of_antenna: list[Passive]) -> Pair | None:
    """Takes the load out of the circuit. Returns its two nodes, the positive one first."""
    volts = _rectified_volts(draft, feed)
    resistors = _load_resistors(draft, volts, of_antenna)
    if resistors is None:
        return None
    nodes = resistors[0].nodes if resistors else _output_without_load(draft, volts)
    found_ohm = 1 / sum(1 / each.value for each in resistors) if resistors else None
    found_ohm = found_ohm and float(f"{found_ohm:.15g}")
    draft.settle("load_ohm", found_ohm, "No resistor takes the rectified current: give load_ohm.")
    if nodes is None:
        return None
    draft.remove(resistors)
    capacitors = _take_capacitors(draft, nodes)
    found_f = float(f"{sum(each.value for each in capacitors):.15g}") or None
    place = f"the load, {described(resistors)}" if resistors else "the load"
    draft.settle("load_f", found_f, f"No capacitor lies across {place}: give load_f, such as 1e-9.")
    low, high = sorted(nodes, key=lambda node: (round(volts[node], 6), node != GROUND))
    taken = described(resistors + capacitors)
    message = f"The load lies from node {quoted(high)} to {quoted(low)}"
    message += f", and is taken from {taken}." if taken else "."
    draft.note("load_taken", message)
    load_ohm = draft.values.get("load_ohm")
    if load_ohm and (others := other_loads(draft.elements, (low, high), load_ohm)):
        message = f"Power also goes into {described(others)}, and does not count as harvested."
        draft.note("load_in_netlist", message)
    return high, low


def _rectified_volts(draft: CircuitDraft, feed: Pair) -> dict[str, float]:
    junctions = [each for each in draft.elements if isinstance(each, Junction)]
    strongest = max(map(log_forward_current, junctions))
    sources = []
    for junction in junctions:
        log_ratio = min(strongest - log_forward_current(junction), math.log(_MAX_RESISTANCE_RATIO))
        sources.append(TheveninSource(junction.nodes, _RECTIFIER_OHM * math.exp(log_ratio)))
    antenna = Passive(kind="resistor", label="antenna", nodes=feed, value=_RECTIFIER_OHM)
    return dc_volts([*draft.elements, antenna], sources)


def _load_resistors(
    draft: CircuitDraft, volts: dict[str, float], antenna_resistors: list[Passive]
) -> list[Passive] | None:
    """None where several could be meant."""
    options = draft.options
    if options.load:
        named = draft.named_resistors("load")
        if not _are_parallel(named) or options.output:
            raise InputError(
                "The resistors named in load must lie between the same two nodes, which take the "
                "place of output. Name fewer, and leave out output.",
                ("load",),
            )
        return named
    possible = [each for each in possible_loads(draft.elements) if each not in antenna_resistors]
    if options.output:
        possible = across(possible, "resistor", _named_output(draft))
        volts = dict.fromkeys(volts, 0.0) | {draft.named_node("output"): 1.0}
    possible = [each for each in possible if drop_v(volts, each.nodes) > _MIN_LOAD_V]
    candidates = _candidates(draft, possible, volts)
    named = [each for each in candidates if is_named(each, LOAD_NAME)]
    as_given = [each for each in candidates if math.isclose(each.value, options.load_ohm or 0.0)]
    for choice in (named, as_given):
        if len(choice) == 1:
            return choice
    if len(candidates) <= 1:
        return candidates
    draft.ask(
        "load",
        f"Any of {described(candidates)} could be the load: give load=NAME, and repeat it for "
        "resistors in parallel.",
    )
    are_smoothed = all(across(draft.elements, "capacitor", each.nodes) for each in candidates)
    if options.load_f is None and not are_smoothed:
        draft.ask("load_f", _ASK_CAPACITANCE)
    return None


def _candidates(
    draft: CircuitDraft, possible: list[Passive], volts: dict[str, float]
) -> list[Passive]:
    """The resistor that takes most power, and any other that could as well be the load."""

    def power_w(element: Passive) -> float:
        return drop_v(volts, element.nodes) ** 2 / element.value

    def is_smoothed(element: Passive) -> bool:
        return bool(across(draft.elements, "capacitor", element.nodes))

    if not possible:
        return []
    best = max(possible, key=power_w)
    return [
        each
        for each in possible
        if power_w(each) >= _MIN_CANDIDATE_FRACTION * power_w(best)
        or "load" in each.label.lower()
        or drop_v(volts, each.nodes) > 1.5 * drop_v(volts, best.nodes)
        or (is_smoothed(each) and not is_smoothed(best))
    ]


def _are_parallel(elements: list[Passive]) -> bool:
    return len({frozenset(each.nodes) for each in elements}) == 1


def _named_output(draft: CircuitDraft) -> Pair:
    return draft.named_node("output"), draft.named_node("output_return")


def _output_without_load(draft: CircuitDraft, volts: dict[str, float]) -> Pair | None:
    """The nodes named, or those of the capacitor that charges highest."""
    if draft.options.output:
        return _named_output(draft)
    pairs = [each.nodes for each in passives(draft.elements, "capacitor") if not is_parasitic(each)]
    top_v = max((drop_v(volts, pair) for pair in pairs), default=0.0)
    highest = {frozenset(p): p for p in pairs if drop_v(volts, p) > max(0.9 * top_v, _MIN_LOAD_V)}
    grounded = [pair for pair in highest.values() if GROUND in pair]
    if len(grounded) == 1:
        return grounded[0]
    nodes = draft.listed_nodes()
    question = f"Give output=NODE for the load's place ({nodes}), and output_return unless it is 0."
    draft.ask("output", question)
    if draft.options.load_f is None:
        draft.ask("load_f", _ASK_CAPACITANCE)
    return None


def _take_capacitors(draft: CircuitDraft, nodes: Pair) -> list[Passive]:
    """Those across the load, with any losses that they have in series."""
    capacitors = across(draft.elements, "capacitor", nodes)
    losses: list[Passive] = []
    for branch in _branches(draft, nodes):
        own = [each for each in branch if each.kind == "capacitor"]
        others = [each for each in branch if each not in own]
        if len(own) == 1 and all(_is_loss(each, own[0]) for each in others):
            capacitors, losses = capacitors + own, losses + others
    if losses:
        message = f"The load's capacitor is simulated as ideal, without {described(losses)}."
        draft.note("parameter_dropped", message)
    draft.remove(capacitors + losses)
    return capacitors


def _branches(draft: CircuitDraft, nodes: Pair) -> list[list[Passive]]:
    """The chains of two or more elements in series that lead from one node to the other."""
    start, end = sorted(nodes, key=lambda node: node == GROUND)
    elsewhere = [each for each in draft.elements if start not in each.nodes]
    found = []
    for first in draft.elements:
        if start in first.nodes and end not in first.nodes:
            chain = list(series_chain(start, [first, *elsewhere]))
            last = next((at for at, element in enumerate(chain) if end in element.nodes), None)
            found += [] if last is None else [chain[: last + 1]]
    return found


def _is_loss(element: Passive, capacitor: Passive) -> bool:
    instance = capacitor.label.rpartition(".")[0] or capacitor.label
    if element.kind == "resistor":
        return element.value <= _MAX_ESR_OHM
    return element.label.startswith(f"{instance}.")
