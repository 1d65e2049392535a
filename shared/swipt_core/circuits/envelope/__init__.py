"""The envelope model C·dv/dt = I(v, r) − v/R, from a table of the rectified DC current I.

v is the load's voltage, and r the input's amplitude in √W. A row of the table holds one amplitude.
"""

from swipt_core.exports import import_on_use

__all__ = ["CurrentTable", "EnvelopeHarvester"]
__getattr__ = import_on_use(__name__, __all__, "table", "harvester")
