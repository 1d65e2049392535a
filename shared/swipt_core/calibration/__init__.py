"""Fits a circuit's values to a measured board, by robust least squares on harmonic balance."""

from swipt_core.exports import import_on_use

__all__ = ["Calibrate", "Calibration", "CalibrationReport", "Measurement", "Problem"]
__getattr__ = import_on_use(__name__, __all__, "measurement", "results", "calibrate")
