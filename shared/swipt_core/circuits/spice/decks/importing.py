"""Imports a whole SPICE deck as a circuit, with notes on how each element was interpreted."""

from pydantic import ValidationError

from swipt_core.circuits.description import MAX_NETLIST_CHARACTERS, Circuit, Ports
from swipt_core.circuits.spice.decks.contents import DiodeFinder
from swipt_core.circuits.spice.decks.draft import CircuitDraft
from swipt_core.circuits.spice.decks.interpretation import Deck, interpret, parse_deck
from swipt_core.circuits.spice.decks.options import DeckOptions
from swipt_core.circuits.spice.diode_file import spice_text
from swipt_core.circuits.spice.numbers import parse_number
from swipt_core.circuits.spice.values import ParseState, Scope
from swipt_core.errors import InputError
from swipt_core.formats import refuse_unread_format
from swipt_core.schema import Notice
from swipt_core.text import printable, quoted

_MAX_STEPS = 4
_MAX_QUESTIONS = 8
_MAX_NOTES = 40
_ANY_PORTS = Ports(rf="in", output="out")


def read_deck(
    content: bytes, options: DeckOptions | None = None, find_diodes: DiodeFinder = lambda _: ()
) -> tuple[Circuit, list[Notice]]:
    """One `InputError` asks for everything that the deck leaves unclear.

    For example, ``read_deck(Path("doubler.net").read_bytes(), DeckOptions(load_ohm=1e4))``.
    """
    options = options or DeckOptions()
    text = spice_text(content)
    try:
        draft = _interpret_with_steps(parse_deck(text), options, find_diodes)
    except InputError:
        refuse_unread_format(content)
        raise
    _check_values(draft)
    if draft.questions:
        questions = [question for _, question in draft.questions[:_MAX_QUESTIONS]]
        # A load of 1M is a short, which is then why none was found.
        questions += [note.message for note in draft.notes if note.code == "milli_not_mega"][:1]
        raise InputError(
            f"Send the deck again with more in the query string. {' '.join(questions)}",
            (draft.questions[0][0],),
        )
    given = [f"{k}={v:g}" for k, v in draft.values.items() if getattr(options, k) is not None]
    if given:
        draft.note("value_given", f"As requested, the circuit has {', '.join(given)}.")
    fields = {"name": options.name, "netlist": draft.netlist, "ports": draft.ports}
    return Circuit.model_validate(fields | draft.values), draft.notes[:_MAX_NOTES]


def _interpret_with_steps(
    deck: Deck, options: DeckOptions, find_diodes: DiodeFinder
) -> CircuitDraft:
    """Interprets the deck, and reports each `.step` parameter that changes the circuit."""
    given = _given_parameters(deck, options)
    swept = {key: first for key, first in deck.settings.steps.items() if key not in given}
    if len(swept) > _MAX_STEPS:
        raise InputError(f"A deck may step at most {_MAX_STEPS} parameters. Remove some .step.")
    defined = Scope(deck.top, ParseState())
    values = {key: first for key, first in swept.items() if not defined.defines(key)} | given
    draft = interpret(deck, values, options, find_diodes)
    for key, first in swept.items():
        # The added femto makes the two trial values differ even where the first value is zero.
        trials = (values | {key: f"{{({first})*{factor}+{factor}f}}"} for factor in (1, 2))
        outcomes = [_outcome(deck, trial, options, find_diodes) for trial in trials]
        name = printable(key)
        if outcomes[0] == outcomes[1]:
            continue
        if defined.defines(key):
            message = (
                f"{name} has its .param value, not .step's. Give param={name}=VALUE to choose."
            )
            draft.note("directive_ignored", message)
        else:
            draft.ask("param", f"The deck steps {name}: give param={name}=VALUE.")
    return draft


def _outcome(
    deck: Deck, values: dict[str, str], options: DeckOptions, find_diodes: DiodeFinder
) -> object:
    try:
        draft = interpret(deck, values, options, find_diodes)
    except InputError:
        return object()  # A refusal equals no other outcome.
    return draft.elements, draft.values


def _given_parameters(deck: Deck, options: DeckOptions) -> dict[str, str]:
    given = {}
    for text in options.param:
        name, _, value = (word.strip() for word in text.partition("="))
        if not name.isidentifier() or parse_number(value) is None:
            raise InputError(f"Write {quoted(text)} as NAME=VALUE, such as RL=4.7k.", ("param",))
        if name.lower() not in deck.words:
            raise InputError(f"The deck has no parameter {quoted(name)}. Remove it.", ("param",))
        given[name.lower()] = value
    return given


def _check_values(draft: CircuitDraft) -> None:
    if len(draft.netlist) > MAX_NETLIST_CHARACTERS:
        raise InputError("Written out, the deck is too long for a netlist. Simplify it.")
    for name, value in draft.values.items():
        try:
            Circuit.model_validate({"netlist": "", "ports": _ANY_PORTS, name: value})
        except ValidationError as error:
            limit = error.errors()[0]["msg"].removeprefix("Input ")
            draft.ask(name, f"{name} would be {value:g}, but {limit}: give another {name}.")
