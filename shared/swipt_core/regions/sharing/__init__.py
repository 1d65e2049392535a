"""How the receiver and the harvester get their signal: an antenna each, a splitter or a switch."""

__all__: list[str] = []
