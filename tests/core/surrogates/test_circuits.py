"""Surrogates of the built-in circuits, against the envelope model that they learn from."""

import numpy as np
import onnx
import pytest

from benchmarks.surrogates import region_error
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.surrogates.harvester import SurrogateHarvester
from swipt_core.surrogates.sampling import draw_samples
from swipt_core.surrogates.training import TrainSurrogate
from tests.core.characterized import table
from tests.core.stored import stored


def train(circuit_id, duration_s, recipe="accurate", sampling="dense_low_power"):
    circuit = BUILT_IN_CIRCUITS[circuit_id]
    envelope = EnvelopeHarvester(
        table(circuit_id).up_to(5.0), circuit.load_ohm, circuit.load_f, duration_s
    )
    samples = draw_samples(envelope, 14_750, sampling, seed=0)
    inputs = [
        *(column.tobytes() for column in vars(samples).values()),
        f"{duration_s} {recipe}".encode(),
    ]
    return stored(TrainSurrogate(samples, duration_s, recipe), *inputs), envelope


# The paper's example is checked likewise in tests/service/test_pipeline.py, which trains it anyway.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("circuit_id", "duration_s"), [("half-wave-0dbm", 1e-4), ("full-wave-0dbm", 1e-5)]
)
def test_a_default_surrogates_regions_are_within_half_a_percent(circuit_id, duration_s):
    trained, envelope = train(circuit_id, duration_s)
    assert trained.warnings == []
    assert region_error(SurrogateHarvester(trained.onnx), envelope) < 0.005


@pytest.mark.slow
def test_the_shortest_symbols_keep_their_small_changes():
    trained, envelope = train("full-wave-m13dbm", 1e-7)
    assert trained.result.test_change_error < 0.002
    amplitudes = envelope.max_amplitude_sqrt_w * 0.8 ** np.arange(16)
    steady_w = SurrogateHarvester(trained.onnx).steady_power_w(amplitudes)
    assert steady_w == pytest.approx(envelope.steady_power_w(amplitudes), rel=0.005)


@pytest.mark.slow
def test_the_paper_recipe_has_its_layers_and_a_test_error_under_half_a_percent():
    trained, _ = train("half-wave-m13dbm", 1e-5, "paper", "uniform")
    assert max(trained.result.test_mape.end_v, trained.result.test_mape.power_w) < 0.005
    nodes = onnx.load_from_string(trained.onnx).graph.node
    assert sum(node.op_type == "Relu" for node in nodes) == 2 * 7
