"""Matplotlib figures of results. Each `plot_*` function returns one."""

from swipt_core.exports import import_on_use

__all__ = ["drawing_on", "plot_distributions", "plot_regions", "plot_steady_state", "render"]
__getattr__ = import_on_use(__name__, __all__, "figure", "signals", "regions", "harvesters")
