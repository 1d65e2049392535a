"""Reads users' tables and IQ recordings, and writes results as CSV, MATLAB and SigMF files."""

from swipt_core.exports import import_on_use

__all__ = ["mat_columns", "mat_file", "table_csv", "write_sigmf"]
__getattr__ = import_on_use(__name__, __all__, "writers", "sigmf_writer")
