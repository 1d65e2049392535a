"""Writes both trained networks and their scaling as one ONNX file."""

from collections.abc import Mapping

from swipt_core.schema import FloatArray
from swipt_core.surrogates.accurate.power import PowerModel
from swipt_core.surrogates.accurate.voltage import VoltageModel
from swipt_core.surrogates.graph import Graph
from swipt_core.surrogates.metadata import Metadata
from swipt_core.surrogates.paper import PaperModel
from swipt_core.surrogates.results import Output
from swipt_core.surrogates.samples import Samples

_DESCRIPTION = (
    "A rectenna's response to one symbol. start_v is the load voltage before it, and "
    "amplitude_sqrt_w the root of the power available from the antenna. end_v is the load voltage "
    "after it, and power_w the mean load power during it. Valid from zero up to max_start_v and "
    "max_amplitude_sqrt_w in the metadata."
)


def export_onnx(
    samples: Samples, weights: Mapping[Output, FloatArray], metadata: Metadata
) -> bytes:
    graph = Graph()
    start_v, amplitude = graph.input("start_v"), graph.input("amplitude_sqrt_w")
    if metadata.recipe == "paper":
        end_v = PaperModel(samples, "end_v").export(graph, weights["end_v"], start_v, amplitude)
        power_w = PaperModel(samples, "power_w").export(
            graph, weights["power_w"], start_v, amplitude
        )
    else:
        voltage = VoltageModel(samples)
        power = PowerModel(voltage.with_predictions(weights["end_v"], samples))
        given = voltage.inputs.export_given(graph, start_v, amplitude)
        end_v = voltage.export(graph, weights["end_v"], given, start_v, amplitude)
        power_w = power.export(graph, weights["power_w"], given, start_v, end_v)
    graph.output("end_v", end_v)
    graph.output("power_w", power_w)
    return graph.to_bytes(_DESCRIPTION, metadata.to_properties())
