"""Draws a dataset from a harvester: uniformly, or denser at low power and near breakdown."""

import numpy as np

from swipt_core.errors import InputError
from swipt_core.harvesters.protocol import HarvesterWithMemory
from swipt_core.schema import FloatArray
from swipt_core.surrogates.axes import Axis
from swipt_core.surrogates.results import Sampling
from swipt_core.surrogates.samples import MAX_SAMPLES, MIN_SAMPLES, Samples, assign_splits

# A strong link keeps the load near breakdown, so this share of start voltages is near the top.
_NEAR_TOP_SHARE = 0.2
# This share of the strong inputs starts near its steady voltage, to locate the onset of breakdown.
_NEAR_STEADY_SHARE = 0.3
_NEAR_STEADY_SPREAD = 0.01


def draw_samples(
    harvester: HarvesterWithMemory, count: int, sampling: Sampling, seed: int
) -> Samples:
    """Independent symbols over the harvester's whole range of start voltages and amplitudes."""
    if not MIN_SAMPLES <= count <= MAX_SAMPLES:
        raise InputError(f"ask for {MIN_SAMPLES} to {MAX_SAMPLES:,} samples", ("samples",))
    split = assign_splits(count, seed)
    # A separate random stream keeps a sample's position independent of its split.
    position = np.random.default_rng([seed, 1]).random((4, count))
    top_v, top_amplitude = harvester.max_start_v, harvester.max_amplitude_sqrt_w
    if sampling == "uniform":
        start_v, amplitude = top_v * position[0], top_amplitude * position[1]
    else:
        amplitude = Axis.of_amplitude(top_amplitude).value_at(position[1])
        start_v = _dense_start_v(harvester, amplitude, position[[0, 2, 3]])
    # One training sample has both maxima, so that the samples alone give their valid range.
    corner = np.argmin(split)
    start_v[corner], amplitude[corner] = top_v, top_amplitude
    end_v, power_w = harvester.step(start_v, amplitude)
    return Samples(start_v, amplitude, end_v, power_w, split)


def _dense_start_v(
    harvester: HarvesterWithMemory, amplitude: FloatArray, uniforms: FloatArray
) -> FloatArray:
    position, for_top, for_steady = uniforms
    top_v, steady_v = harvester.max_start_v, harvester.steady_voltage_v(amplitude)
    low_v = Axis.of_voltage(top_v).value_at(position)
    near_steady_v = np.minimum(steady_v * (1 + _NEAR_STEADY_SPREAD * (2 * position - 1)), top_v)
    return np.select(
        [(for_steady < _NEAR_STEADY_SHARE) & (steady_v > top_v / 2), for_top < _NEAR_TOP_SHARE],
        [near_steady_v, top_v - low_v],
        low_v,
    )
