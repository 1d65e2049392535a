"""The earlier home of this function."""

from swipt_core.calibration.board import calibrated_netlist

__all__ = ["calibrated_netlist"]
