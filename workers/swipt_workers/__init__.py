"""Celery workers that run the units of jobs."""

__all__: list[str] = []
