"""One reading of a deck, with one value for each of its parameters."""

import re
from dataclasses import dataclass
from itertools import takewhile

from swipt_core.circuits.description import Ports
from swipt_core.circuits.spice.assignments import Assignment
from swipt_core.circuits.spice.decks.antenna import take_antenna
from swipt_core.circuits.spice.decks.contents import Contents, DiodeFinder
from swipt_core.circuits.spice.decks.draft import Draft
from swipt_core.circuits.spice.decks.feed import take_feed
from swipt_core.circuits.spice.decks.load import take_load
from swipt_core.circuits.spice.decks.options import DeckOptions
from swipt_core.circuits.spice.decks.settings import Settings, split_settings, without_title
from swipt_core.circuits.spice.decks.sources import Source
from swipt_core.circuits.spice.decks.writing import write_netlist
from swipt_core.circuits.spice.flatten import Placement, flatten
from swipt_core.circuits.spice.leftovers import described
from swipt_core.circuits.spice.library import Definition, read_library
from swipt_core.circuits.spice.statements import COMMANDS, Token, split_statements
from swipt_core.circuits.spice.values import ParseState, Scope
from swipt_core.circuits.wiring.elements import GROUND, Junction, Passive
from swipt_core.errors import InputError
from swipt_core.text import listing, with_prefix
from swipt_core.units import NOMINAL_TEMPERATURE_C, w_to_dbm

_ASK_CARRIER = "No source gives a sine's frequency: give carrier_hz, such as 2.45e9."


@dataclass(frozen=True)
class Deck:
    top: Definition
    settings: Settings
    words: set[str]
    """In lower case, to tell a misspelt parameter."""


def parse_deck(text: str) -> Deck:
    statements, settings = split_settings(without_title(split_statements(text, allowed=COMMANDS)))
    top = read_library(statements)
    top.body = list(takewhile(lambda statement: statement.keyword != ".end", top.body))
    return Deck(top, settings, set(re.findall(r"\w+", text.lower())))


def interpret(
    deck: Deck, parameters: dict[str, str], options: DeckOptions, find_diodes: DiodeFinder
) -> Draft:
    draft, settings = Draft(options), deck.settings
    scope = Scope(deck.top, ParseState())
    pairs = [Assignment(Token(key, 1), Token(value, 1)) for key, value in parameters.items()]
    scope.define(pairs, scope)
    contents = _read_contents(draft, scope, settings, find_diodes)
    feed = take_feed(draft, contents.sources)
    if not any(isinstance(part, Junction) for part in draft.elements):
        raise InputError(
            "The deck has no diode that the antenna drives, so it cannot rectify. Send a whole "
            "circuit here, and a diode's model to /v1/diodes/import."
        )
    if feed is None:
        draft.settle("carrier_hz", None, _ASK_CARRIER)
        draft.settle("antenna_ohm", None, "Give antenna_ohm too, such as 50.")
        return draft
    analysis_hz = _number(scope, settings.frequency, "the analysis")
    draft.settle("carrier_hz", feed.frequency_hz or analysis_hz, _ASK_CARRIER)
    of_antenna = take_antenna(draft, feed)
    _note_source(draft, feed, of_antenna)
    # The antenna returns to node 0, so a floating source's second node becomes that.
    rf, reference = sorted(map(draft.node, feed.nodes), key=lambda node: node == GROUND)
    if load := take_load(draft, (rf, reference), of_antenna):
        draft.netlist, names = write_netlist(draft.elements, [rf, *load], reference)
        draft.ports = Ports(rf=names[0], output=names[1], output_return=names[2])
    if reference != GROUND:
        message = "The source floats, so its second node is now 0, and the deck's 0 is 'ground'."
        draft.note("ground_moved", message)
    if settings.changes:
        message = (
            f"These are ignored, and would change the circuit: {listing(settings.changes, 4)}."
        )
        draft.note("directive_ignored", message)
    draft.notes += scope.reading.notices
    return draft


def _read_contents(
    draft: Draft, scope: Scope, settings: Settings, find_diodes: DiodeFinder
) -> Contents:
    temperatures_c = {
        scope.number(Token(text, 1), "the temperature") for text in settings.temperatures
    } or {NOMINAL_TEMPERATURE_C}
    given_c = draft.options.temperature_c
    scope.reading.temperature_c = max(temperatures_c) if given_c is None else given_c
    nominal_c = _number(scope, settings.nominal_temperature, "TNOM")
    contents = Contents(draft, find_diodes, settings.files, nominal_c)
    draft.elements = flatten(scope, Placement(instances=(), pins={}, read_first=contents))
    contents.check_choices()
    if own_c := set(contents.diode_temperatures_c):
        temperatures_c = {c for c in own_c if c is not None} | (
            temperatures_c if None in own_c else set()
        )
    listed = listing([f"{celsius:g}" for celsius in sorted(temperatures_c)])
    found_c = min(temperatures_c) if len(temperatures_c) == 1 else None
    question = f"The deck has several temperatures ({listed} °C): give temperature_c."
    draft.settle("temperature_c", found_c, question)
    if given_c is None and found_c not in (None, NOMINAL_TEMPERATURE_C):
        draft.note("temperature_taken", f"The diodes are at the deck's {listed} °C.")
    return contents


def _number(scope: Scope, text: str | None, name: str) -> float | None:
    return None if text is None else scope.number(Token(text, 1), name)


def _note_source(draft: Draft, feed: Source, resistors: list[Passive]) -> None:
    message = f"The antenna is {feed.label}"
    if resistors:
        message += f" with {described(resistors)}"
    if (carrier_hz := draft.values.get("carrier_hz", 0.0)) > 0:
        message += f", at {with_prefix(carrier_hz, 'Hz')}"
    if feed.peak and resistors and (ohm := draft.values.get("antenna_ohm")):
        peak_v = feed.peak * ohm if feed.is_current else feed.peak
        level_dbm = w_to_dbm(min(max(peak_v, 1e-30), 1e30) ** 2 / (8 * ohm))
        message += f". Its amplitude makes {level_dbm:.1f} dBm available; each job sets its own"
    draft.note("source_taken", f"{message}.")
    if feed.has_offset:
        draft.note("source_ignored", f"The DC value of {feed.label} is ignored.")
