"""How far from a transmitter a sensor works, and how often it wakes."""

from swipt_core.exports import import_on_use

__all__ = ["Converter", "EnergyStore", "SensorSettings", "assess_sensor", "characterize_for"]
__getattr__ = import_on_use(__name__, __all__, "description", "assessment", "tabulation")
