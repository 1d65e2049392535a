"""Large-signal design of L and π matching networks, by harmonic balance with a check by ngspice."""

from swipt_core.exports import import_on_use

__all__ = ["DesignMatching", "MatchingDesign", "MatchingGoal"]
__getattr__ = import_on_use(__name__, __all__, "settings", "design")
