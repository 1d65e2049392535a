"""Translates Keysight ADS's netlist syntax to SPICE, line by line."""

import re

_DIODE_MODEL = re.compile(r"^[ \t]*+model[ \t]++\S++[ \t]++diode\b", re.IGNORECASE | re.MULTILINE)
_DEFINITION = re.compile(r'^[ \t]*+define[ \t]++"?+([^\s("]++)', re.MULTILINE)
_KEYWORD = re.compile(r"^[ \t]*+(model|define|subckt|ends?|parameters)\b", re.MULTILINE)
_DIRECTIVES = {"model": ".model", "define": ".subckt", "subckt": ".subckt", "parameters": ".param"}
_INSTANCE = re.compile(r'^[ \t]*+"?+([\w.-]++)"?+:(\S++)(.*)', re.MULTILINE)
_FIRST_OPTION = re.compile(r"(?<!\S)\w++\s*+=|[;\\]|$")
# In ADS a capital M is mega, and a space may stand before the unit.
_MEGA = re.compile(r"(?<=[0-9.]) ?M(?=Ohm|[ \t]*+(?:$|[;\\])|[ \t]++[A-Za-z])", re.MULTILINE)
_SPACED_UNIT = re.compile(r"(?<=[0-9.]) (?=[fpnumk]?(?:F|H|Ohm|A|V|sec)\b(?! *=))")
_SWITCHES = re.compile(r"\b(?:Noise|Mode|Region|InitCond)=\w*")


def as_spice(text: str) -> str:
    """Text that holds no ADS diode model comes back unchanged."""
    if not _DIODE_MODEL.search(text):
        return text
    subcircuits = set(_DEFINITION.findall(text))
    text = _SPACED_UNIT.sub("", _MEGA.sub("Meg", _SWITCHES.sub("", text)))
    text = _KEYWORD.sub(lambda word: _DIRECTIVES.get(word[1], ".ends"), text)
    return _INSTANCE.sub(lambda line: _element(line[1], line[2], line[3], subcircuits), text)


def _element(kind: str, name: str, rest: str, subcircuits: set[str]) -> str:
    """`L:L1 a b L=2nH` or `"model":D1 a b Area=1` as a SPICE element."""
    if kind in ("R", "L", "C"):
        return f"{kind}_{name}{rest}"
    nodes_end = option.start() if (option := _FIRST_OPTION.search(rest)) else len(rest)
    letter = "X" if kind in subcircuits else "D"
    return f"{letter}_{name}{rest[:nodes_end]} {kind} {rest[nodes_end:]}"
