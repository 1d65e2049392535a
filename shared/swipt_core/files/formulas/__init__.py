"""Fitted formulas as source code, LaTeX and tables."""

__all__: list[str] = []
