"""Refuses files that cannot be read: damaged ones, and other formats, known by their signatures."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from swipt_core.errors import InputError

_SNIFFED_BYTES = 65_536
_DECK = "Send that file to /v1/circuits/import."
_TABLE = "Send input power and DC output as a table to /v1/datasets/import."
_MODEL = "Send the part's SPICE model (.lib, .mod or .sub) to /v1/diodes/import."
_FROM_KICAD = f"In the schematic editor, choose File > Export > Netlist > Spice. {_DECK}"
_FROM_QUCS = (
    f"Open the schematic in Qucs-S with ngspice, and choose Simulation > Save netlist. {_DECK}"
)
_FROM_EDITOR = f"Have its editor write a SPICE netlist. {_DECK}"
_TOUCHSTONE_OPTION = rb"[ \t]*+(?:[kmg]?hz|[syzhg]|ma|db|ri|r[ \t]++[0-9.e+]++)\b"

# What a file is and what to do about it, by a signature near its start. The first match counts.
_FORMATS = {
    rb"\Aversion [0-9.]++\s++sheet ": (
        "an LTspice schematic",
        f"Choose View > SPICE Netlist in LTspice, and save the text that it shows. {_DECK}",
    ),
    rb"\Aversion [0-9.]++\s++symboltype ": ("an LTspice symbol, which holds no model", _MODEL),
    rb"\A(?:\(kicad_sch|eeschema schematic file)": ("a KiCad schematic", _FROM_KICAD),
    rb"\A(?:\(kicad_pcb|\(export\s++\(version)": ("a KiCad board or its netlist", _FROM_KICAD),
    rb"\A(?:\(kicad_symbol_lib|eeschema-library)": ("a library of KiCad symbols", _MODEL),
    rb"\A<qucs schematic": ("a Qucs schematic", _FROM_QUCS),
    rb"\A# qucs [0-9]": ("a netlist for Qucsator, not for SPICE", _FROM_QUCS),
    rb"\A<qucs library": ("a Qucs library without SPICE cards", _MODEL),
    rb"\A<qucs dataset": ("a Qucs dataset", f"Export its graph as CSV. {_TABLE}"),
    rb"\A\xff\xd8\xff\xdb\xabschematic": ("a QSPICE schematic", _FROM_EDITOR),
    rb"\Av \{xschem": ("an Xschem schematic", _FROM_EDITOR),
    rb"\Av [0-9]{8} [12]\s": ("a gEDA schematic", _FROM_EDITOR),
    rb"\A<\?xml[^>]*+>\s*+<!doctype eagle": ("an EAGLE design", _FROM_EDITOR),
    rb"\Atitle:.*+\n(?:.*+\n){0,3}plotname:": (
        "a SPICE simulator's raw output",
        f"{_TABLE} Or send the netlist that made it to /v1/circuits/import.",
    ),
    rb"^[ \t]*+#(?=.*\b(?:ma|db|ri)\b)(?=.*\b[syzhg]\b)(?:%b){3,4}[ \t\r]*+(?:!|$)"
    % _TOUCHSTONE_OPTION: (
        "a Touchstone file, whose small-signal parameters do not say how a circuit rectifies",
        f"{_MODEL} For a measured rectifier: {_TABLE}",
    ),
    rb"^\[ibis[ _]ver\]": ("an IBIS model", _MODEL),
    rb'^`include "disciplines\.': ("a Verilog-A model", _MODEL),
    rb"\$cdnencstart|ltspice encrypted file|^<binary file>|^\.prot(?:ect)?\b": (
        "an encrypted model",
        "Ask its vendor for a plain SPICE model, or type the data sheet's SPICE parameters into "
        "a .model line.",
    ),
}
_BOM_AND_SPACE = re.compile(rb"\A(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*+")


def refuse_unread_format(content: bytes) -> None:
    """Raises `InputError` for a schematic, a Touchstone file, an encrypted model and the like."""
    # Without its NULs, UTF-16 reads as ASCII.
    start = _BOM_AND_SPACE.sub(b"", content[:_SNIFFED_BYTES].replace(b"\0", b""))
    for signature, (kind, advice) in _FORMATS.items():
        if re.search(signature, start, re.IGNORECASE | re.MULTILINE):
            raise InputError(f"The file is {kind}. {advice}")


@contextmanager
def refusing_damage(errors: tuple[type[Exception], ...], message: str) -> Iterator[None]:
    """Turns the errors that a parser raises on a damaged file into an `InputError`."""
    try:
        yield
    except InputError:
        raise
    except errors:
        raise InputError(message) from None
