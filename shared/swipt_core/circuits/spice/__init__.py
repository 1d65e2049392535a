"""Parses SPICE text to typed elements. None of it is ever run."""

from swipt_core.exports import import_on_use

__all__ = ["DeckOptions", "read_deck", "read_diode", "read_netlist"]
__getattr__ = import_on_use(__name__, __all__, "circuit_text", "diode_file", "decks.importing")
