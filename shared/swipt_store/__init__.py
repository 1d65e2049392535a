"""The Postgres store, which is the source of truth for every job, lease and artifact."""

__all__: list[str] = []
