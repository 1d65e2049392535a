"""The client's methods, in the order of a design: rectenna, model, signal, link."""

__all__: list[str] = []
