"""Reads IQ samples from SigMF, raw, NumPy and MATLAB files."""

from swipt_core.exports import import_on_use

__all__ = ["RecordingOptions", "read_recording", "stored_samples"]
__getattr__ = import_on_use(__name__, __all__, "options", "importing")
