"""The radio link: path loss, fading and mutual information."""

from swipt_core.exports import import_on_use

__all__ = ["Fading", "Link", "build_channel", "mean_gains", "rate_nat", "snr_db"]
__getattr__ = import_on_use(__name__, __all__, "description", "budget", "information")
