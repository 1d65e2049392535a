"""A rectenna's steady state over input power, carrier, load, temperature and tolerances.

settings = SweepSettings(inputs_dbm=[-20, -10], loads_ohm=[1e3, 1e4])
ComputeSweep(circuit, None, settings).compute().table.columns["efficiency"]
"""

from swipt_core.exports import import_on_use

__all__ = ["ComputeSweep", "Sweep", "SweepResult", "SweepSettings", "SweepTable", "Tolerance"]
__getattr__ = import_on_use(__name__, __all__, "settings", "results", "table", "computation")
