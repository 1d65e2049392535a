"""The results of Shanin, Cottatellucci and Schober (2021), reproduced through the API."""

__all__: list[str] = []
