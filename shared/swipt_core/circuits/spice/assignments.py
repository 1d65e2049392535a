"""Parses the `name=value` pairs that end a SPICE statement."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from swipt_core.circuits.spice.numbers import is_suffix_of, parse_number
from swipt_core.circuits.spice.statements import Statement, Token
from swipt_core.text import printable, quoted

_PARAMETER_NAME = re.compile(r"(?<!\w)([^\W\d]\w*+)\s*+=(?!=)")
# PSpice's Monte Carlo tolerances, such as `DEV/GAUSS 5%`.
_TOLERANCE = re.compile(r"(?:dev|lot)(?:/.*)?")


@dataclass(frozen=True)
class Assignment:
    name: Token
    value: Token

    def __str__(self) -> str:
        return printable(f"{self.name.text}={self.value.text}")


def split_arguments(tokens: Iterable[Token]) -> tuple[list[Token], list[Assignment]]:
    """An element's positional arguments, and its assignments."""
    tokens = [token for token in tokens if token.key != "params:"]
    first_name = next((at - 1 for at, token in enumerate(tokens) if token.text == "="), len(tokens))
    first_name = max(first_name, 0)
    return tokens[:first_name], read_assignments(tokens[first_name:])


def read_assignments(tokens: Sequence[Token], free_text: Collection[str] = ()) -> list[Assignment]:
    """Pairs with or without `=`. Names in `free_text` may have any words, and are left out."""
    found: list[Assignment] = []
    at = 0
    while at < len(tokens):
        name = tokens[at]
        if name.key in free_text:
            at = _after_free_text(tokens, at)
            continue
        if not (name.text.isidentifier() or _TOLERANCE.fullmatch(name.key)):
            after = f" after {found[-1]}" if found else ""
            raise name.error(f"{quoted(name.text)}{after} is not understood. Write name=value.")
        value, at = _read_value(tokens, at)
        if not _TOLERANCE.fullmatch(name.key):
            found.append(Assignment(name, value))
    return found


def parameter_definitions(statement: Statement) -> list[Assignment]:
    """The pairs of a `.param` line, whose expressions need no braces."""
    _, *pieces = _PARAMETER_NAME.split(statement.text)
    return [
        Assignment(Token(name, statement.line), Token(f"{{{value.strip(', ')}}}", statement.line))
        for name, value in zip(pieces[::2], (piece.strip() for piece in pieces[1::2]), strict=True)
    ]


def _text_at(tokens: Sequence[Token], at: int) -> str:
    return tokens[at].text if at < len(tokens) else ""


def _after_free_text(tokens: Sequence[Token], name_at: int) -> int:
    """The index of the next word that has a value."""
    for at in range(name_at + 1, len(tokens)):
        following = _text_at(tokens, at + 1)
        if following == "=" or (at > name_at + 2 and parse_number(following) is not None):
            return at
    return len(tokens)


def _read_value(tokens: Sequence[Token], name_at: int) -> tuple[Token, int]:
    name = tokens[name_at]
    has_equals = _text_at(tokens, name_at + 1) == "="
    at = name_at + 1 + has_equals
    text, unit, after_unit = (_text_at(tokens, at + ahead) for ahead in range(3))
    if not text or "=" in (text, unit) or not (has_equals or text[0] in "0123456789.+-{"):
        before = f" before {quoted(text + unit)}" if text else ""
        raise name.error(f"{printable(name.text)} has no value{before}. Write name=value.")
    if is_suffix_of(text, unit) and after_unit != "=" and parse_number(after_unit) is None:
        return Token(text + unit, tokens[at].line), at + 2
    return tokens[at], at + 1
