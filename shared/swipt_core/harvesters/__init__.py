"""Models of an energy harvester behind one protocol."""

from swipt_core.exports import import_on_use

__all__ = ["ClosedFormHarvester", "CurveHarvester", "Harvester", "HeldHarvester", "SteadyCurve"]
__getattr__ = import_on_use(__name__, __all__, "protocol", "closed_forms", "curve", "held")
