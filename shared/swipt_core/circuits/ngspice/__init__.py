"""Transient simulation in ngspice, on netlists that we generate."""

__all__: list[str] = []
