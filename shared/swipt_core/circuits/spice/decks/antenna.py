"""Identifies a deck's antenna: its source (the feed), and its resistance by topology and name."""

import math
from collections import Counter

from swipt_core.circuits.spice.decks.draft import CircuitDraft
from swipt_core.circuits.spice.decks.sources import Source
from swipt_core.circuits.spice.terminations import (
    ANTENNA_NAME,
    across,
    described,
    is_named,
    is_parasitic,
    plain_name,
    series_chain,
)
from swipt_core.circuits.wiring.elements import GROUND, Line, Passive
from swipt_core.errors import InputError
from swipt_core.text import listing, quoted

# Smaller resistors help a simulator converge, or sense a current.
_MIN_UNNAMED_OHM = 2.0
# If one resistor is this many times the sum of the others, those are taken for losses.
_DOMINANCE = 4.0


def take_feed(draft: CircuitDraft, sources: list[Source]) -> Source | None:
    """The antenna's source, or None if it is unclear. Drops the elements that it cannot drive."""
    feed = _chosen_source(draft, sources)
    others = [source for source in sources if source is not feed]
    for source in others:
        if source.role in ("zero", "signal") and not source.is_current:
            _short(draft, source)
    feed = feed or _source_at_open_node(draft)
    if feed is None:
        return None
    reached = _reached_nodes(draft, feed)
    left_out = [each.label for each in draft.elements if not reached & set(each.nodes)]
    draft.elements = [each for each in draft.elements if reached & set(each.nodes)]
    for source in others:
        if source.role == "zero":
            continue
        if not reached & set(map(draft.node, source.nodes)):
            left_out.append(source.label)
        elif source.role == "signal":
            draft.note("source_ignored", f"The signal of {source.label} is set to zero.")
        else:
            kind = "a DC" if source.role == "supply" else "a controlled"
            raise InputError(
                f"Line {source.line}: {source.label} is {kind} source, and everything between the "
                "antenna and the load must be passive. Remove it; if it is the load, put a "
                "resistor in its place."
            )
    if left_out:
        message = f"Left out, since the antenna does not drive them: {listing(left_out)}."
        draft.note("part_left_out", message)
    return feed


def _chosen_source(draft: CircuitDraft, sources: list[Source]) -> Source | None:
    signals = [source for source in sources if source.role == "signal"]
    if wanted := draft.options.source:
        for source in sources:
            if plain_name(source.label) == plain_name(wanted):
                return source
        labels = listing([source.label for source in sources]) or "none"
        raise InputError(f"The deck has no source {quoted(wanted)}. It has: {labels}.", ("source",))
    if signals and draft.options.rf:
        raise InputError(f"{signals[0].label} shows where the antenna is. Leave out rf.", ("rf",))
    if len(signals) > 1:
        draft.ask(
            "source",
            f"The deck has several sources ({listing([source.label for source in signals])}): "
            "give source=NAME for the antenna. The others are then set to zero.",
        )
    return signals[0] if signals else None


def _short(draft: CircuitDraft, source: Source) -> None:
    """What is left of a port or a source with `Rser=` is an ordinary resistor."""
    draft.elements = [
        each.model_copy(update={"label": source.label})
        if each.label == f"{source.label}.Rser"
        else each
        for each in draft.elements
    ]
    draft.join(*source.nodes)


def _source_at_open_node(draft: CircuitDraft) -> Source | None:
    """Without a source, the antenna is at the node named, or at the only loose end."""
    uses = Counter(node for each in draft.elements for node in each.nodes)
    stubs = {node for each in draft.elements if isinstance(each, Line) for node in each.nodes}
    open_nodes = [node for node in uses if uses[node] == 1 and node not in (GROUND, *stubs)]
    if draft.options.rf:
        open_nodes = [draft.named_node("rf")]
    if len(open_nodes) == 1:
        return Source(f"node {quoted(open_nodes[0])}", 0, (open_nodes[0], GROUND))
    nodes = draft.listed_nodes()
    draft.ask("rf", f"The deck has no RF source: give rf=NODE where the antenna is ({nodes}).")
    return None


def _reached_nodes(draft: CircuitDraft, feed: Source) -> set[str]:
    """The feed's connected component. Elements that share only ground do not interact."""
    reached = set(map(draft.node, feed.nodes)) - {GROUND}
    wired = [set(each.nodes) - {GROUND} for each in draft.elements]
    while new := {node for nodes in wired if nodes & reached for node in nodes} - reached:
        reached |= new
    return reached


def take_antenna(draft: CircuitDraft, feed: Source) -> list[Passive]:
    """Takes the antenna's resistors out of the circuit, and returns them.

    Elements in series may change places, so any resistor in series with the source can be one.
    """
    nodes = (draft.node(feed.nodes[0]), draft.node(feed.nodes[1]))
    if feed.is_current:
        legs = [across(draft.elements, "resistor", nodes)]
    else:
        chains = (series_chain(node, draft.elements) for node in nodes)
        legs = [[each for each in chain if each.kind == "resistor"] for chain in chains]
    candidates = list({each.label: each for leg in legs for each in leg}.values())
    place = f"{'across' if feed.is_current else 'in series with'} {feed.label}"
    if [plain_name(name) for name in draft.options.antenna] == ["none"]:
        chosen: list[Passive] | None = []
    elif not (chosen := draft.named_resistors("antenna")):
        chosen = _recognised(draft, feed, legs)
    elif stray := [each for each in chosen if each not in candidates]:
        raise InputError(
            f"{described(stray)} is not {place}, so it cannot be the antenna's. Choose from: "
            f"{described(candidates) or 'none'}.",
            ("antenna",),
        )
    if chosen is None:
        question = (
            f"It is unclear which resistor {place} is the antenna's: give antenna=NAME from "
            f"{described(candidates)}, or antenna=none with antenna_ohm."
        )
        draft.ask("antenna", question)
        return candidates
    exponent = -1 if feed.is_current else 1
    found_ohm = sum(each.value**exponent for each in chosen) ** exponent if chosen else None
    question = f"No resistor {place} is clearly the antenna's: give antenna_ohm, such as 50."
    if candidates:
        question += f" Or give antenna=NAME to take one of {described(candidates)}."
    draft.settle("antenna_ohm", found_ohm, question)
    draft.remove(chosen)
    for element in [] if feed.is_current else chosen:
        draft.join(*element.nodes)
    return chosen


def _recognised(
    draft: CircuitDraft, feed: Source, legs: list[list[Passive]]
) -> list[Passive] | None:
    """The antenna's resistors among those at each terminal. None where several could be meant."""
    legs = [[p for p in leg if _is_internal(p, feed) or not is_parasitic(p)] for leg in legs]
    candidates = [each for leg in legs for each in leg]
    named = [each for each in candidates if is_named(each, ANTENNA_NAME)]
    sizable = [each for each in candidates if each.value >= _MIN_UNNAMED_OHM or each in named]
    per_leg = [[each.value for each in leg if each in sizable] for leg in legs]
    if len(sizable) == len(legs) == 2 and per_leg[0] == per_leg[1]:
        return sizable  # The two halves of a balanced antenna.
    given_ohm = draft.options.antenna_ohm or 0.0
    as_given = [each for each in candidates if math.isclose(each.value, given_ohm)]
    if len(as_given) == 1:
        return as_given
    internal = [each for each in sizable if _is_internal(each, feed)]
    if len(named) == 1 and internal in ([], named):
        return named
    if not sizable:
        return []
    largest = max(sizable, key=lambda element: element.value)
    if largest.value < _DOMINANCE * sum(each.value for each in sizable if each is not largest):
        return None
    is_first = any(largest is next((p for p in leg if p in sizable), None) for leg in legs)
    # Behind a coil or a capacitor, a resistor of a few ohms is more likely its loss.
    is_beside = bool(set(largest.nodes) & set(map(draft.node, feed.nodes)))
    return [largest] if is_first and (is_beside or largest.value in (50, 75)) else None


def _is_internal(element: Passive, feed: Source) -> bool:
    return any(element.label == internal.label for internal in feed.parts)
