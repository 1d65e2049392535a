"""The subcommands. Those that run a server import it late, so that the others start quickly."""

__all__: list[str] = []
