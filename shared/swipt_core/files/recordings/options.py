"""The options for reading a file of IQ samples."""

from typing import Literal

from pydantic import Field

from swipt_core.schema import Name, Spec

MIN_SAMPLE_RATE_HZ, MAX_SAMPLE_RATE_HZ = 1e-3, 1e12

RawFormat = Literal["cf32", "cf64", "ci16", "ci8", "cu8"]


class RecordingOptions(Spec):
    sample_rate_hz: float | None = Field(None, ge=MIN_SAMPLE_RATE_HZ, le=MAX_SAMPLE_RATE_HZ)
    """Complex samples per second. Needed where the file has none, and overrides the file's."""
    format: RawFormat | None = None
    """Of a raw file: I and Q in turn, little-endian, as float32, float64, int16, int8 or uint8.
    Taken from the file's name or content if left out."""
    variable: Name | None = None
    """Which array of an .npz or .mat file holds the samples, if several could."""
