"""The kinds of job: each one's request, result, computation, tables and plot."""

import swipt_core  # noqa: F401 (it makes the import paths of earlier releases work)

__all__: list[str] = []
