"""The settings of a formula request."""

from pydantic import Field

from swipt_core.schema import Spec


class FormulaSettings(Spec):
    min_input_dbm: float | None = Field(None, ge=-300, le=300)
    """The weakest input to fit, in dBm. If left out, −30 for a circuit, and for a curve its first
    point from which on it delivers power."""
    max_input_dbm: float | None = Field(None, ge=-300, le=300)
    """The strongest input to fit, in dBm. If left out, 5 for a circuit, or a curve's last point."""
    degree: int = Field(3, ge=1, le=4)
    """The degree of the rational form's numerator and denominator."""
    segments: int = Field(8, ge=1, le=32)
    """The most straight lines that the piecewise-linear form has within the range."""
