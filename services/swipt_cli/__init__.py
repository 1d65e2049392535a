"""The swipt command."""

import swipt_core  # noqa: F401 (it makes the import paths of earlier releases work)

__all__: list[str] = []
