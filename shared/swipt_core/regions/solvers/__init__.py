"""Solvers for the convex problems of a region."""

__all__: list[str] = []
