"""Evaluates the arithmetic in `{braces}` and `.param` lines, by precedence climbing."""

import math
import operator
import re
from collections import deque
from collections.abc import Callable

from swipt_core.circuits.spice.numbers import parse_number
from swipt_core.text import quoted

MAX_EXPRESSION_CHARACTERS = 500
MAX_EXPRESSION_DEPTH = 50

_TOKEN = re.compile(r"[0-9.]+(?:e[+-]?[0-9]+)?\w*|\w+|\*\*|\S")
_BRACES_AS_BRACKETS = str.maketrans("{}", "()", "'\"")
_SIGN_PRECEDENCE = 3
# Each operator's precedence, and the least precedence within its right operand.
_OPERATORS: dict[str, tuple[int, int, Callable[[float, float], float]]] = {
    "+": (1, 2, operator.add),
    "-": (1, 2, operator.sub),
    "*": (2, 3, operator.mul),
    "/": (2, 3, operator.truediv),
    "**": (4, 4, math.pow),
    "^": (4, 4, math.pow),
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "atan")},
    **{"ln": math.log, "log": math.log, "abs": abs, "min": min, "max": max, "pow": math.pow},
    "pwr": lambda base, exponent: math.pow(abs(base), exponent),
}

Term = float | str


class ExpressionError(Exception):
    """The reason why an expression has no value, as the end of a sentence."""


def evaluate(expression: str, value_of: Callable[[str], float]) -> float:
    """The value of an expression, where `value_of` resolves a lower-case parameter name."""
    if len(expression) > MAX_EXPRESSION_CHARACTERS:
        raise ExpressionError(f"it is longer than {MAX_EXPRESSION_CHARACTERS} characters")
    words = [*_TOKEN.findall(expression.lower().translate(_BRACES_AS_BRACKETS)), ""]
    terms = deque(_term(word, words[at + 1], value_of) for at, word in enumerate(words[:-1]))
    terms.append("")
    try:
        value = _subexpression(terms, min_precedence=1, depth=0)
        _expect(terms, "")
    except (ArithmeticError, ValueError, TypeError):
        value = math.nan
    if not math.isfinite(value):
        raise ExpressionError("its arithmetic has no real, finite result")
    return value


def _term(word: str, following: str, value_of: Callable[[str], float]) -> Term:
    if word[0] in "0123456789.":
        if (number := parse_number(word)) is None:
            raise ExpressionError(f"{quoted(word)} is not a number")
        return number
    if not word.isidentifier():
        return word
    if following != "(":
        return value_of(word)
    if word not in _FUNCTIONS:
        raise ExpressionError(f"the function {quoted(word)} is not one of {', '.join(_FUNCTIONS)}")
    return word


def _subexpression(terms: deque[Term], min_precedence: int, depth: int) -> float:
    if depth > MAX_EXPRESSION_DEPTH:
        raise ExpressionError(f"it is nested more than {MAX_EXPRESSION_DEPTH} deep")
    value = _operand(terms, depth)
    while isinstance(symbol := terms[0], str) and symbol in _OPERATORS:
        precedence, right_precedence, apply = _OPERATORS[symbol]
        if precedence < min_precedence:
            break
        terms.popleft()
        value = apply(value, _subexpression(terms, right_precedence, depth + 1))
    return value


def _operand(terms: deque[Term], depth: int) -> float:
    term = terms.popleft()
    if not isinstance(term, str):
        return term
    if term in ("+", "-"):
        return (-1 if term == "-" else 1) * _subexpression(terms, _SIGN_PRECEDENCE, depth + 1)
    if term in _FUNCTIONS:
        _expect(terms, "(")
    elif term != "(":
        raise ExpressionError(f"a value is missing before {quoted(term) if term else 'its end'}")
    arguments = [_subexpression(terms, 1, depth + 1)]
    while term != "(" and terms[0] == ",":
        terms.popleft()
        arguments.append(_subexpression(terms, 1, depth + 1))
    _expect(terms, ")")
    return arguments[0] if term == "(" else _FUNCTIONS[term](*arguments)


def _expect(terms: deque[Term], expected: str) -> None:
    if terms.popleft() != expected:
        raise ExpressionError("an operator or a bracket is missing or misplaced")
