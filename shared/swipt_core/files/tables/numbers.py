"""Reads a table's cells as numbers, and infers the decimal mark from the unambiguous ones.

A cell is a typed quantity, as in `swipt_core.quantities`. It may also be in a notation that
programs export: grouped digits, Fortran's `1d3`, or a complex number without an imaginary part.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import filterfalse
from typing import Self

import numpy as np

from swipt_core.files.tables.units import PREFIXES, Quantity, Unit, parse_unit
from swipt_core.quantities import RKM_CODE, split_suffix, standard_notation

_SPACES = " '’\u00a0\u202f\u2009"
_NUMBER = re.compile(
    rf"'?(?P<sign>[-+]?) ?"
    rf"(?P<digits>\d{{1,3}}(?:[{_SPACES}]\d{{3}})+(?:[.,]\d*)?|[.,]?\d[\d.,]*+)"
    r"(?:(?:[eEdD]| ?[x×*·] ?10\^)(?P<exponent>[-+]?\d{1,4}))?\s*+"
    r"(?P<suffix>(?:[kKM] )?[^\W\d_]{0,12}%?)"
    # ADS writes even a DC value as a complex number.
    r"(?:/ ?-?0\.0+|[-+] ?j0(?:\.0+)?|[-+] ?0(?:\.0+)?[ij])?"
)
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+(?:[{other}]\d*)?")
    for mark, other in (",.", ".,")
}
# In lower case: what instruments, spreadsheets, MATLAB, pandas and ADS write for no value.
MISSING = (
    *("", "nan", "-nan", "na", "n/a", "n.a.", "null", "none", "-", "--", "---", "–", "—", "?"),
    *("<invalid>", "<na>", "#n/a", "#nv", "#div/0!", "#value!", "#num!", "#ref!", "1.#qnan"),
)
_RESISTOR_MARKING = re.compile(rf"{RKM_CODE.pattern}|[\d.,]+ ?(?:[RK]|(?i:meg))$")
_OTHER_MARK = {",": ".", ".": ","}
_WITHOUT_SPACES = str.maketrans("", "", _SPACES)


@dataclass(frozen=True)
class Numeral:
    """A cell that holds a number, before its decimal mark is known."""

    sign: str
    digits: str
    exponent: str | None
    prefix_scale: float
    unit: Unit | None

    @property
    def mark(self) -> str | None:
        """The last point or comma, which may be the decimal mark."""
        at = max(self.digits.rfind("."), self.digits.rfind(","))
        return self.digits[at] if at >= 0 else None

    @property
    def ambiguous(self) -> bool:
        """Whether this could be either a thousand or one, as 1,234 can."""
        mark = self.mark
        if mark is None or self.exponent is not None or self.digits.count(mark) > 1:
            return False
        return _GROUPED[mark].fullmatch(self.digits) is not None

    @property
    def proven_decimal_mark(self) -> str | None:
        if self.mark is None or self.ambiguous:
            return None
        return _OTHER_MARK[self.mark] if self.digits.count(self.mark) > 1 else self.mark

    def stated_unit(self, quantity: Quantity | None) -> Unit | None:
        """A lone prefix scales the column's unit, except that a resistance of `4k7` is in ohms."""
        is_in_ohms = quantity == "resistance" and self.prefix_scale > 1
        return self.unit or (parse_unit("ohm") if is_in_ohms else None)

    def value(self, decimal_mark: str) -> float | None:
        """None where the marks make no sense, as in 1.2.3."""
        decimal_mark = self.proven_decimal_mark or decimal_mark
        grouping = _OTHER_MARK[decimal_mark]
        if grouping in self.digits and not _GROUPED[grouping].fullmatch(self.digits):
            return None
        plain = self.digits.replace(grouping, "").replace(",", ".")
        return float(f"{self.sign}{plain}e{self.exponent or 0}") * self.prefix_scale


def parse_numeral(cell: str) -> Numeral | None:
    found = _NUMBER.fullmatch(cell) if cell.isascii() else None
    if not (found := found or _NUMBER.fullmatch(standard_notation(cell))):
        return None
    prefix, symbol = split_suffix(found["suffix"])
    sign, digits = found["sign"].strip("+"), found["digits"].translate(_WITHOUT_SPACES)
    if not symbol:
        return Numeral(sign, digits, found["exponent"], PREFIXES[prefix], None)
    # As in a header, MW is milliwatts in capitals. Only ohms come in both milli and mega.
    unit = None if symbol == "ohm" else parse_unit(found["suffix"])
    if unit is None and (base := parse_unit(symbol)):
        unit = Unit(prefix + base.name, base.quantity, PREFIXES[prefix])
    return Numeral(sign, digits, found["exponent"], 1.0, unit) if unit else None


def si_value(text: str, default_unit: Unit | None = None) -> float | None:
    """A lone number in SI units, with its last mark taken as the decimal one."""
    numeral = parse_numeral(text)
    if not numeral or (value := numeral.value(numeral.mark or ".")) is None:
        return None
    unit = numeral.stated_unit(default_unit.quantity if default_unit else None) or default_unit
    return float(unit.to_si(np.array(value))) if unit else value


def is_resistor_marking(cell: str) -> bool:
    """Text such as `4k7`, `470R`, `10K` or `1Meg`, which may as well be a heading or a label."""
    return _RESISTOR_MARKING.match(cell) is not None


def count_numbers(cells: Iterable[str]) -> int:
    """Resistor markings do not count, so that a row of them can be a header."""
    numerals = filter(None, map(parse_numeral, filterfalse(is_resistor_marking, cells)))
    return sum(numeral.value(numeral.mark or ".") is not None for numeral in numerals)


@dataclass(frozen=True)
class NumberStyle:
    """A table's decimal marks and digit grouping, as shown by its unambiguous numbers."""

    decimal_marks: frozenset[str]
    groups_digits: bool

    @classmethod
    def of(cls, cells: Iterable[str]) -> Self:
        evidence = [
            (mark, _OTHER_MARK[mark] in numeral.digits)
            for numeral in filter(None, map(parse_numeral, cells))
            if (mark := numeral.proven_decimal_mark) and numeral.value(mark) is not None
        ]
        return cls(frozenset(mark for mark, _ in evidence), any(grouped for _, grouped in evidence))

    def decimal_mark(self, numeral: Numeral, separator: str | None) -> str | None:
        """The mark to read a numeral with, or None where that would be a guess."""
        # A binary file's own numbers have a point, whatever its cells of text have.
        is_native = separator is None and numeral.mark == "." and not self.groups_digits
        if is_native or not numeral.ambiguous:
            return numeral.mark or "."
        if not self.decimal_marks:
            return numeral.mark if numeral.mark == "." or separator == ";" else None
        if len(self.decimal_marks) > 1:
            return None
        (mark,) = self.decimal_marks
        return mark if mark == numeral.mark or self.groups_digits else None
