"""The REST service."""

__all__: list[str] = []
