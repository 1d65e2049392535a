"""The settings and results of a sweep, under their import path of release 0.2.0."""

from swipt_core.sweeps.results import SweepResult
from swipt_core.sweeps.settings import SweepSettings

__all__ = ["SweepResult", "SweepSettings"]
