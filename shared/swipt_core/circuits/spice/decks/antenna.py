"""Identifies the antenna's source resistance in a deck, by topology, name and value."""

import math

from swipt_core.circuits.spice.decks.draft import CircuitDraft
from swipt_core.circuits.spice.decks.sources import Source
from swipt_core.circuits.spice.leftovers import described
from swipt_core.circuits.spice.terminations import (
    ANTENNA_NAME,
    across,
    is_named,
    is_parasitic,
    plain_name,
    series_chain,
)
from swipt_core.circuits.wiring.elements import Passive
from swipt_core.errors import InputError

# Smaller resistors help a simulator converge, or sense a current.
_MIN_UNNAMED_OHM = 2.0
# If one resistor is this many times the sum of the others, those are taken for losses.
_DOMINANCE = 4.0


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
