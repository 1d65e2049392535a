"""Identifies the feed, the source that is a deck's antenna, and the elements that it drives."""

from collections import Counter

from swipt_core.circuits.spice.decks.draft import CircuitDraft
from swipt_core.circuits.spice.decks.sources import Source
from swipt_core.circuits.spice.terminations import plain_name
from swipt_core.circuits.wiring.elements import GROUND, Line
from swipt_core.errors import InputError
from swipt_core.text import listing, quoted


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
