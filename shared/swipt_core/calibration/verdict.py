"""The earlier home of this function."""

from swipt_core.calibration.conclusion import voltage_error

__all__ = ["voltage_error"]
