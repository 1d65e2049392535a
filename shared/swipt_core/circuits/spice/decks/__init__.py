"""Splits a whole SPICE deck, as its author saved it, into antenna, netlist and load."""

__all__: list[str] = []
