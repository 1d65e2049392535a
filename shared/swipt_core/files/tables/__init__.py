"""Reads samples, steady-state curves and measurements from CSV, TSV, xlsx and MATLAB files."""

from swipt_core.exports import import_on_use

__all__ = ["read_measurement", "read_table"]
__getattr__ = import_on_use(__name__, __all__, "importing", "measurements")
