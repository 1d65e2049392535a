"""Reads a typed quantity: a number with an SI prefix and a unit, or in RKM code such as `4k7`.

Request files and table cells are read by these rules, which `docs/files.md` states. The page's
`units.js` follows them too. SPICE text has its own, in `circuits.spice.numbers`.
"""

import math
import re
import unicodedata
from functools import lru_cache

from swipt_core.errors import InputError
from swipt_core.units import ZERO_CELSIUS_K, w_to_dbm

EXPONENTS = {"f": -15, "p": -12, "n": -9, "u": -6, "m": -3, "c": -2, "": 0, "k": 3, "M": 6, "G": 9}
RKM_CODE = re.compile(r"^([-+]?[0-9]+)([pnuµμkKMGR])([0-9]+)")
"""The prefix, or R for ohms, takes the place of the decimal point."""
# In lower case, "m" could be the milli of SI and SPICE, or an uncapitalised mega.
AMBIGUOUS_OHMS = ("mohm", "mohms", "mω")
MILLI_OR_MEGA = "could be milli or mega. Write mOhm for milliohms, or Mohm for megohms"

# Dashes and full-width characters. Unicode's own normalisation would also turn 10² into 102.
_LOOK_ALIKES = dict.fromkeys((*range(0x2010, 0x2016), 0x2212), ord("-"))
_LOOK_ALIKES |= {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_NUMBER = re.compile(r"([-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+))(?:[eE]([-+]?[0-9]{1,4}))?\s*(.*)")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_SPELLINGS = {"nano": "n", "micro": "u", "μ": "u", "milli": "m", "kilo": "k", "mega": "meg"}
_SPELLINGS |= {"ω": "ohm", "ohms": "ohm", "watts": "w", "watt": "w", "volts": "v", "volt": "v"}
_SUFFIX = re.compile(r"(meg|[fpnumkg]|c(?=.))?(ohm|hz|sec|[wvafhsm])?")
_MEGA = re.compile(r"^M(?!(?i:eg|illi|icro))|^[mM](?=(?i:hz))")
# For each unit that takes no prefix: the suffixes that it accepts, and what each adds to a number.
_OFFSETS: dict[str, dict[str, float]] = {
    "dBm": {"dbm": 0, "dbmw": 0, "dbw": 30},
    "dBi": {"dbi": 0, "db": 0, "dbd": 2.15},
    "dB": {"db": 0},
    "°C": {"°c": 0, "c": 0, "k": -ZERO_CELSIUS_K},
    "bit/symbol": {"bit": 0, "bits": 0, "bit/symbol": 0, "bits/symbol": 0},
    "%": {},
    "fraction": {},
}
_CONVERTED_DECIMALS = 12


def read_quantity(text: str, unit: str = "") -> float:
    """The value of text that was typed for a field in `unit`, which is the unit of a bare number.

    The result has no prefix, and a percentage becomes a fraction. Levels stay in decibels.

    >>> read_quantity("4k7", "Ω"), read_quantity("10", "µs"), read_quantity("1 W", "dBm")
    (4700.0, 1e-05, 30.0)
    """
    if found := _NUMBER.fullmatch(standard_notation(text)):
        digits, exponent, suffix = found.groups("")
        if _THOUSANDS.fullmatch(digits):
            raise InputError(f"the comma in {text!r} may mark thousands. Use a point, or none.")
        if suffix in AMBIGUOUS_OHMS:
            raise InputError(f"{text!r} {MILLI_OR_MEGA}.")
        value = _convert(digits.replace(",", "."), int(exponent or 0), suffix, unit)
        if value is not None and math.isfinite(value):
            return value
    in_unit = "" if unit in ("", "fraction") else f" in {unit}"
    raise InputError(f"{text!r} cannot be read as a number{in_unit}.")


def standard_notation(text: str) -> str:
    """With ASCII signs and digits, and `4k7` as `47e-1k`: a point might be read as grouping."""
    text = text.translate(_LOOK_ALIKES).strip()
    return RKM_CODE.sub(lambda code: f"{code[1]}{code[3]}e-{len(code[3])}{code[2]}", text)


def standard_spelling(unit: str) -> str:
    """In lower case, with symbols for words: `Microwatts` is `uw`."""
    key = "".join(unicodedata.normalize("NFKC", unit).casefold().split())
    for spelling, symbol in _SPELLINGS.items():
        key = key.replace(spelling, symbol)
    return key


@lru_cache(maxsize=256)
def split_suffix(suffix: str) -> tuple[str, str]:
    """A key of `EXPONENTS`, and the rest in standard spelling. Either may be empty.

    >>> split_suffix("PF"), split_suffix("meg"), split_suffix("dBm")
    (('p', 'f'), ('M', ''), ('', 'dbm'))
    """
    suffix = re.sub("[Rr]$", "Ω", "".join(unicodedata.normalize("NFKC", suffix).split()))
    key = standard_spelling(_MEGA.sub("mega", suffix))
    # As in SPICE, a lone f is femto. Only a capital F is the farad.
    if suffix == "F" or not (found := _SUFFIX.fullmatch(key)):
        return "", key
    prefix, symbol = found.groups("")
    return {"meg": "M", "g": "G"}.get(prefix, prefix), "s" if symbol == "sec" else symbol


def _convert(digits: str, exponent: int, suffix: str, unit: str) -> float | None:
    """None where the suffix does not fit the unit."""

    def shifted(places: int) -> float:
        # Multiplying would round twice. This way 10 µs is exactly 1e-5, and finds a stored job.
        return float(f"{digits}e{exponent + places}")

    if unit in ("%", "fraction") and (suffix or unit) == "%":
        return shifted(-2)
    if unit == "m" and suffix in ("", "m", "M"):
        return shifted(0)
    prefix, symbol = split_suffix(suffix or unit)
    if unit not in _OFFSETS:
        fits = symbol in ("", "m" if unit == "m" else split_suffix(unit)[1])
        return shifted(EXPONENTS[prefix]) if fits else None
    if unit == "dBm" and symbol == "w":
        power_w = shifted(EXPONENTS[prefix])
        return round(float(w_to_dbm(power_w)), _CONVERTED_DECIMALS) if power_w > 0 else None
    if (offset := _OFFSETS[unit].get(standard_spelling(suffix)) if suffix else 0) is None:
        return None
    return round(shifted(0) + offset, _CONVERTED_DECIMALS) if offset else shifted(0)
