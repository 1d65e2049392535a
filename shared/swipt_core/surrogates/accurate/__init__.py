"""The `accurate` recipe: its models, and their training by Levenberg–Marquardt."""

__all__: list[str] = []
