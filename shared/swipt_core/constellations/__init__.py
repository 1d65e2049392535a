"""Finite constellations: their mutual information, their harvested power, and APSK design."""

from swipt_core.exports import import_on_use

__all__ = ["ComputeConstellation", "ConstellationSettings", "standard_points"]
__getattr__ = import_on_use(__name__, __all__, "settings", "families", "constellation")
