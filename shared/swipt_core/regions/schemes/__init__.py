"""The schemes, and the boundary that each traces.

Clients import every module here to find the schemes, so none may import a solver when it loads.
"""

__all__: list[str] = []
