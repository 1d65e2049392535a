"""Reads a number, whole or not at all, with SPICE's scale factors, in which M is milli."""

import math
import re

_EXPONENTS = {"t": 12, "g": 9, "meg": 6, "k": 3, "": 0, "m": -3, "u": -6, "n": -9, "p": -12}
_EXPONENTS |= {"f": -15, "µ": -6, "μ": -6, "r": 0}
_SCALE = "meg|[tgkmuµμnpf]"
_UNIT = "ohms?|ω|r|volts?|v|amps?|a|farads?|fd?|henry|hz|h|sec|s|ev|degc?|°?c"
_NUMBER = re.compile(
    rf"(?P<digits>[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:[ed](?P<exponent>[+-]?[0-9]{{1,4}}))?"
    rf"(?P<suffix>(?P<scale>{_SCALE})?(?:{_UNIT})?)"
)
_RKM_CODE = re.compile(rf"([0-9]+)({_SCALE}|r)([0-9]{{1,2}})")
_SUFFIX = re.compile(rf"(?:{_SCALE})?(?:{_UNIT})?")
# SPICE would read these as millihertz and as plain farads, which nobody means.
_WHOLE_SUFFIX_EXPONENTS = {"mhz": 6, "af": -18}


def parse_number(text: str) -> float | None:
    """The value of `0.14pF`, `100Meg`, `5µA` or `4k7`; None for anything else."""
    text = text.lower()
    if code := _RKM_CODE.fullmatch(text):
        text = f"{code[1]}.{code[3]}{code[2]}"
    if not (number := _NUMBER.fullmatch(text)):
        return None
    exponent = int(number["exponent"] or 0)
    unscaled = float(f"{number['digits']}e{exponent}")
    # In 1.4e-13F the F can only be farads.
    if number["suffix"] == "f" and abs(unscaled) < 1e-6:
        return unscaled
    exponent += _WHOLE_SUFFIX_EXPONENTS.get(number["suffix"], _EXPONENTS[number["scale"] or ""])
    value = float(f"{number['digits']}e{exponent}")
    return value if math.isfinite(value) else None


def is_suffix_of(number: str, word: str) -> bool:
    """Whether a word is the number's unit, as in `0.14 pF`.

    A lone letter that would scale the number may as well be a name that lost its value.
    """
    if not word or not _SUFFIX.fullmatch(word.lower()):
        return False
    return len(word) > 1 or parse_number(number + word) == parse_number(number)
