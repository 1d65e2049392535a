"""A circuit as typed elements, and what its topology and linear analysis tell."""

__all__: list[str] = []
