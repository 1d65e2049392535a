"""Time-sharing schedules. A *frame* repeats, and each *mode* in it runs one policy."""

__all__: list[str] = []
