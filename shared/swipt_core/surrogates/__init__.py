"""Neural surrogates of a harvester's response to one symbol: sampling, training and ONNX export."""

from swipt_core.exports import import_on_use

__all__ = ["Samples", "SurrogateHarvester", "TrainSurrogate", "draw_samples"]
__getattr__ = import_on_use(__name__, __all__, "samples", "sampling", "harvester", "training")
