"""One module for each harvester that a request may name. Each holds a class named `HARVESTER`."""

__all__: list[str] = []
