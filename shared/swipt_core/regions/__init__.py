"""Rate-power regions and the input distributions that reach them.

The model is a constrained Markov decision process with average reward. The states are load
voltages, the actions are transmit amplitudes, and the reward is harvested power. The constraints
are the rate and the *cost*, which is the mean transmit power over its limit. Equation numbers are
those of Shanin, Cottatellucci and Schober, DOI 10.1109/TCOMM.2020.3034359.
"""

from swipt_core.exports import import_on_use

__all__ = ["ComputeRegion", "PointDetail", "Region", "RegionResult", "RegionSettings", "Scheme"]
__getattr__ = import_on_use(__name__, __all__, "scheme", "settings", "results", "region")
