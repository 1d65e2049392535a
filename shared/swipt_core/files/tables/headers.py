"""Infers a column's role and unit from the words of its header, in several languages."""

import re
from typing import Literal

from swipt_core.files.tables.units import Quantity, Unit, folded, parse_unit

Role = Literal[
    "input", "power", "voltage", "current", "efficiency", "frequency", "load",
    "start", "amplitude", "end", "split",
]  # fmt: skip
# A header such as "Power" or "Level" does not say which side of the rectenna it means.
RoleGuess = Role | Literal["some_power"]

QUANTITIES: dict[RoleGuess, Quantity | None] = {
    "input": "power",
    "power": "power",
    "some_power": "power",
    "voltage": "voltage",
    "current": "current",
    "efficiency": "ratio",
    "frequency": "frequency",
    "load": "resistance",
    "start": "voltage",
    "amplitude": "amplitude",
    "end": "voltage",
    "split": None,
}
OUTPUTS: tuple[Role, ...] = ("power", "voltage", "current", "efficiency")

_BRACKETED = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_SEPARATORS = re.compile(r"[\s_/,:;.=@\-]+|(?=%)")
# A test condition such as "at 10 kOhm", whose unit is not the column's.
_CONDITION = re.compile(
    r"(?<![a-z\d])\d[\d.,]*(?:[kmg]\d+)? ?(?:[kmg]?(?:hz|ohms?|ω)|dbm|[mu]?[wv])(?![a-z])"
)
_SCALE_FACTOR = re.compile(r"[x×*] ?10|10\^|\de-?\d")
# A name and a unit without a separator, as in "pindbm".
_NAME_WITH_UNIT = re.compile(
    r"(pin|prf|pout|pdc|vout|vdc|iout|idc|power|input|output|freq)(dbm|\w?[wva]|\whz)"
)
# Between the words of camel case, but never inside dBm or kOhm.
_WORD_BREAK = re.compile(
    r"(?<=[A-Za-z][a-z])(?=[A-Z][a-z])(?!Bm|Hz|Ohm|Watt|Volts?\b|Amps?\b)"
    r"|(?<=RF|DC)(?=[A-Za-z][a-z])"
)
# AWR writes "measurement (unit) : source (conditions)", and harmonic 0 is the DC part.
_AWR_SOURCE = re.compile(r"(?<=[)|]) ?: .*")
_AWR_HARMONIC = re.compile(r"(?:db\()?\|?(?:re\()?([pvi])comp\([^()]*, ?(\d+)\)+\|?\)?", re.I)
_SPACED_PREFIXES = {"k", "m", "u", "n", "kilo", "milli", "micro", "nano"}

# Quantities that are never read, although their units may fit a role.
_UNUSED = re.compile(
    r"\b(?:refl\w*|pref|s\d\d|vswr|loss|gain|err\w*|std\w*|sigma|uncert\w*|delta|noise|imag|phase"
    r"|density|temp\w*|time\w*|vin|iin|voc|open|p?tx|transmit\w*|eirp|indep|harmonic)\b"
)
_INPUT = re.compile(
    r"\b(?:p?in|pi|input|p?rf|rfin|pinc|incident|avail\w*|pavs?|source|psrc|p?gen|generator"
    r"|received|p?rx|eingang\w*|entr[ée]e|entrada)\b|入力|输入"
)
_OUTPUT = re.compile(
    r"\b(?:p?out|po|pl|pload|output|p?dc|harv\w*|ausgang\w*|sortie|salida)\b|出力|输出"
)
_POWER = re.compile(r"\b(?:p|power|pwr|level|leistung|pegel|puissance|potencia)\b")
_VOLTAGE = re.compile(r"\b(?:[vu](?:out|dc|o|l|load)?|vrect?|volt\w*|tension)\b|spannung|電圧|电压")
_CURRENT = re.compile(r"\b(?:i(?:out|dc|o|l|load)|current|strom)\b")
_START = re.compile(r"\b(?:v?start|v?init\w*|before|v0|begin\w*)\b")
_END = re.compile(r"\b(?:v?end|v?final|after|v?next)\b")
_LOAD = re.compile(r"\b(?:load|r|rl|rload|resist\w*|last\w*)\b")
_BY_NAME: dict[Role, re.Pattern[str]] = {
    "efficiency": re.compile(r"\b(?:eff|effi\w*|eta|η|pce|wirkungsgrad|rendement)\b|効率|效率"),
    "frequency": re.compile(r"\b(?:f|fc|f0|fr[eé]q\w*|rffreq|carrier)\b|周波数|频率"),
    "split": re.compile(r"^(?:split|set|subset|partition)$"),
}
_BY_QUANTITY: dict[Quantity, RoleGuess] = {
    "power": "some_power",
    "amplitude": "amplitude",
    "voltage": "voltage",
    "current": "current",
    "frequency": "frequency",
    "resistance": "load",
}


def read_header(header: str) -> tuple[RoleGuess | None, Unit | None]:
    name, unit = _split_unit(header)
    return guess_role(name, unit), unit


def name_of(header: str) -> str:
    """The header's words, in lower case and without its unit."""
    return _split_unit(header)[0]


def guess_role(name: str, unit: Unit | None) -> RoleGuess | None:
    """`name` is as `name_of` gives it. None for a column that is not used."""
    quantity = unit.quantity if unit else None
    if _UNUSED.search(name):
        return None
    for role, pattern in _BY_NAME.items():
        if pattern.search(name) and quantity in (None, QUANTITIES[role]):
            return role
    if quantity == "ratio":
        return None if name else "efficiency"
    guess = _BY_QUANTITY[quantity] if quantity else _guess_by_name(name)
    from_input, from_output = bool(_INPUT.search(name)), bool(_OUTPUT.search(name))
    if guess == "some_power" and from_input != from_output:
        return "input" if from_input else "power"
    if guess == "some_power" and (from_output or _LOAD.search(name)):
        return "input" if re.search(r"\b(?:p?in|input)\b", name) else "power"
    if guess == "current" and not (from_output or _CURRENT.search(name)):
        return None  # Such as "Board A".
    if guess == "voltage" and (_START.search(name) or _END.search(name)):
        return "start" if _START.search(name) else "end"
    return None if guess in ("voltage", "current") and from_input and not from_output else guess


def _guess_by_name(name: str) -> RoleGuess | None:
    if _VOLTAGE.search(name) or _START.search(name) or _END.search(name):
        return "voltage"
    if _CURRENT.search(name):
        return "current"
    if "amplitude" in name:
        return "amplitude"
    if _POWER.search(name) or _INPUT.search(name) or _OUTPUT.search(name):
        return "some_power"
    return "load" if _LOAD.search(name) else None


def _split_unit(header: str) -> tuple[str, Unit | None]:
    if _AWR_HARMONIC.search(header) or ".AP_" in header:
        header = _AWR_HARMONIC.sub(_awr_name, _AWR_SOURCE.sub("", header))
    text = _CONDITION.sub(" ", folded(_WORD_BREAK.sub(" ", header)))
    bracketed = {
        bracket[0]: found
        for bracket in _BRACKETED.finditer(text)
        if (found := parse_unit(bracket[1]) or parse_unit(bracket[1].partition(",")[0]))
    }
    if bracketed:
        text = _BRACKETED.sub(lambda bracket: " " if bracket[0] in bracketed else bracket[0], text)
        units = set(bracketed.values())
        unit = units.pop() if len(units) == 1 else None
    else:
        text, unit = _unbracketed_unit(text)
    name = " ".join(re.findall(r"[^\W_]+", text))
    return name, None if _SCALE_FACTOR.search(text) else unit


def _awr_name(found: re.Match[str]) -> str:
    return f"{found[1].lower()}dc" if found[2] == "0" else "harmonic"


def _unbracketed_unit(text: str) -> tuple[str, Unit | None]:
    inside = _BRACKETED.findall(text)
    words = [word for word in _SEPARATORS.split(_BRACKETED.sub(" ", text)) if word]
    if words and (joined := _NAME_WITH_UNIT.fullmatch(words[-1])):
        words[-1:] = joined.groups()
    for at in reversed(range(len(words))):
        # A lone V or A before the end is a symbol, as in "V out".
        is_symbol = words[at] in "va" and (at < len(words) - 1 or (at == 0 and bool(inside)))
        if not is_symbol and (unit := parse_unit(words[at])):
            before = words[:at]
            if at > 1 and before[-1] in _SPACED_PREFIXES:
                unit = parse_unit(before.pop() + words[at])
            if before[-1:] == ["in"] and _OUTPUT.search(text):
                before.pop()  # "Output power in mW" is no input.
            return " ".join(before + words[at + 1 :] + inside), unit
    return text, None
