"""A harvester and a link as a Markov decision process, and what a policy achieves on it."""

__all__: list[str] = []
