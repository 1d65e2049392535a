"""One router for each resource."""

__all__: list[str] = []
