"""The embedded stack: Postgres, Valkey, a worker and the API under one supervisor."""

__all__: list[str] = []
