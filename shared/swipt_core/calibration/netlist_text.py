"""The `netlist` of a calibrated circuit: plain names, eight digits, and a card for every diode."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from swipt_core.circuits.description import Ports
from swipt_core.circuits.spice import writing
from swipt_core.circuits.wiring.elements import GROUND, Element


def calibrated_netlist(elements: Sequence[Element], ports: Sequence[str]) -> tuple[str, Ports]:
    """`ports` are the antenna's node, the output and its return."""
    style = writing.NetlistStyle("Calibrated by swiptlab", _plain_names, ".8g", "fitted", {})
    text, (rf, output, output_return) = writing.write_netlist(elements, ports, GROUND, style)
    return text.rstrip("\n"), Ports(rf=rf, output=output, output_return=output_return)


def _plain_names(label: str, letter: str) -> Iterator[str]:
    word = re.sub(r"[^A-Za-z0-9]+", "_", label).strip("_")[:40] or "n"
    word = word if word.upper().startswith(letter) else f"{letter}_{word}"
    return (word + "_" * repeats for repeats in count())
