"""The swipt command."""

__all__: list[str] = []
