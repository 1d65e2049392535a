"""Checks of a region: Monte Carlo simulation of its signals, and refinement of its grids."""

__all__: list[str] = []
