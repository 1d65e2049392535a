"""A primal-dual interior-point solver in Numba. Each solution comes with a dual bound."""

__all__: list[str] = []
