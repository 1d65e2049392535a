"""What a rectenna harvests from any signal, and how long it takes to charge a capacitor."""

from swipt_core.exports import import_on_use

__all__ = ["ComputeHarvest", "Ofdm", "Storage", "Symbols", "Tones", "charge", "synthesize"]
__getattr__ = import_on_use(__name__, __all__, "description", "synthesis", "harvest", "charging")
