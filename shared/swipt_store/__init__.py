"""The Postgres store, which is the source of truth for every job, lease and artifact."""

import swipt_core  # noqa: F401 (it makes the import paths of earlier releases work)

__all__: list[str] = []
