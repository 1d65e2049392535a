"""How a region splits into tasks, for a fixed channel and under fading."""

__all__: list[str] = []
