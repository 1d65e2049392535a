"""Rectennas: their description, their simulation by ngspice or harmonic balance, and matching."""

from swipt_core.exports import import_on_use

__all__ = ["BUILT_IN_CIRCUITS", "BUILT_IN_DIODES", "Characterize", "Circuit", "build_rectenna"]
__getattr__ = import_on_use(
    __name__, __all__, "description", "built_in", "diodes", "rectenna", "characterization"
)
