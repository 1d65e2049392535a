"""Typed quantities that every reader must read alike: values by text and unit, None if refused."""

import json
import random
from pathlib import Path

from swipt_core.errors import InputError
from swipt_core.quantities import read_quantity

BY_UNIT = json.loads(Path(__file__).with_name("quantities.json").read_text(encoding="utf-8"))
CASES = {(text, unit): value for unit in BY_UNIT for text, value in BY_UNIT[unit].items()}
PREFIXES = {"f": -15, "p": -12, "P": -12, "n": -9, "µ": -6, "u": -6, "m": -3, "k": 3, "G": 9}


def read_or_none(text, unit):
    try:
        return read_quantity(text, unit)
    except InputError:
        return None


def drawn_cases(count=600):
    """Random values in random spellings, and each again with a stray character at its end."""
    draw, cases = random.Random(0), {}
    for _ in range(count):
        digits = f"{draw.uniform(0, 999):.2f}"
        prefix, exponent = draw.choice([*PREFIXES.items()])
        unit, symbol = draw.choice([("nH", "H"), ("pF", "F"), ("kΩ", "Ω"), ("µs", "s"), ("V", "V")])
        text = digits.replace(".", draw.choice(".,")) + draw.choice(["", " "]) + prefix
        cases[text + draw.choice("!#(x7=?"), unit] = None
        if prefix in "pnµukG" and draw.random() < 0.3:
            text = digits.replace(".", prefix)
        cases[text + draw.choice(["", symbol]), unit] = float(f"{digits}e{exponent}")
    return cases


def near_misses(count=5000):
    """Numbers with random suffixes, which are mostly refused, and what Python makes of each."""
    draw = random.Random(0)
    pieces = [*"fFpPnuµμmMckKGgRrΩWwVAHhsC%° 7.e", "Hz", "hz", "ohm", "OHM", "meg", "dB", "milli"]
    numbers = ["1", "-2.5", "0,5", "47", "3e-2", "1,500"]
    texts = (
        draw.choice(numbers) + "".join(draw.choices(pieces, k=draw.randrange(4)))
        for _ in range(count)
    )
    cases = [(text, draw.choice([*BY_UNIT])) for text in texts]
    return {case: read_or_none(*case) for case in cases}
