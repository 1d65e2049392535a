"""Fitted formulas as source code and LaTeX."""

__all__: list[str] = []
