"""Tones optimised on the harvester, against the usual designs."""

import numpy as np
import pytest

from swipt_core.harvesters.curve import CurveHarvester, SteadyCurve
from swipt_core.units import dbm_to_amplitude, dbm_to_w
from swipt_core.waveforms.description import Tones
from swipt_core.waveforms.harvest import ComputeHarvest
from swipt_core.waveforms.responses import CurveResponse
from swipt_core.waveforms.synthesis import channel_gains, synthesize, tones_waveform
from swipt_core.waveforms.tone_design import design_tones, tones_envelope
from swipt_core.waveforms.waveform import SampledEnvelope
from tests.core.characterized import table
from tests.core.waveforms.circuits import HALF, circuit, power_w, response

PEAKY = "half-wave-0dbm"
_INPUT_W = dbm_to_w(np.linspace(-60, 0, 13))
SQUARE_LAW = CurveResponse(CurveHarvester(SteadyCurve(_INPUT_W, 100 * _INPUT_W**2)))


def seeded_tones(seed, design="optimized"):
    """Eight tones over three Rayleigh paths, up to 200 ns apart."""
    random = np.random.default_rng(seed)
    paths, delays_s = random.normal(size=6).view(complex), random.uniform(0, 2e-7, 3)
    gains = np.exp(-2j * np.pi * 1e6 * np.outer(np.arange(8), delays_s)) @ paths / np.sqrt(6)
    channel = gains.view(float).reshape(8, 2).tolist()
    return Tones(count=8, spacing_hz=1e6, channel=channel, design=design)


@pytest.mark.slow
def test_optimised_tones_are_never_below_the_other_designs_on_100_channels():
    margins = []
    for seed in range(100):
        circuit_id, input_dbm = (HALF, PEAKY)[seed % 2], -30 + 4 * (seed % 5)
        tones = seeded_tones(seed)
        gains = channel_gains(tones)
        weights = design_tones(response(circuit_id), tones, dbm_to_w(input_dbm))["optimized"]
        assert np.linalg.norm(weights) == pytest.approx(1)
        found_w = power_w(tones_waveform(weights * gains, 1e6), input_dbm, circuit_id)
        designs_w = [
            power_w(synthesize(seeded_tones(seed, design)), input_dbm, circuit_id)
            for design in ("uniform", "strongest", "matched")
        ]
        assert found_w >= max(designs_w) * (1 - 1e-6)
        carriers_v = table(circuit_id).steady_voltage_v(np.abs(gains) * dbm_to_amplitude(input_dbm))
        # The table's spline and its grid differ by up to this much.
        assert found_w >= carriers_v.max() ** 2 / 1e4 * (1 - 1e-3)
        margins.append(found_w / max(designs_w))
    # The best fixed design would pass all of the above. On some channels it is the optimum.
    assert np.mean(np.array(margins) > 1.01) > 0.4


@pytest.mark.slow
def test_a_direct_transient_confirms_an_optimised_design():
    result, warnings = ComputeHarvest(circuit(), seeded_tones(4), [-14]).compute()
    (point,), (check,) = result.points, result.checks
    # The peaks reach −6 dBm, where the diodes reach reverse breakdown.
    assert [warning.code for warning in warnings] == ["breakdown"] and check.whole_periods
    assert check.direct_power_w == pytest.approx(point.power_w, rel=0.01)
    rivals_w = [power for design, power in point.designs_w.items() if design != "optimized"]
    assert check.direct_power_w > 1.02 * max(rivals_w)


@pytest.mark.parametrize("load_f", [1e-10, 1e-9, 1e-3, None])
def test_slopes_match_finite_differences(load_f):
    model = response(HALF, load_f) if load_f else SQUARE_LAW
    random = np.random.default_rng(1)
    envelope = tones_envelope(random.normal(size=8).view(complex) / 3, 1e6)
    change = envelope.levels * (1 + np.sin(np.linspace(0, 2 * np.pi, 128, endpoint=False)))
    below, above = (
        model.harvest(SampledEnvelope.of(envelope.levels + h * change, envelope.step_s), 1e-5)
        for h in (-1e-3, 1e-3)
    )
    expected = (above.power_w - below.power_w) / 2e-3
    assert model.power_and_slopes(envelope, 1e-5)[1] @ change == pytest.approx(expected, rel=0.01)


def test_on_a_square_law_two_tones_find_the_known_optimum():
    """mean |x|⁴ = a⁴ + 4a²b² + b⁴ on a flat channel, which equal amplitudes make 1.5."""
    tones = Tones(count=2, spacing_hz=1e6, design="optimized")
    weights = design_tones(SQUARE_LAW, tones, 1e-5)["optimized"]
    harvested = SQUARE_LAW.harvest(tones_envelope(weights, 1e6), 1e-5)
    assert harvested.power_w == pytest.approx(1.5 * 100 * 1e-10, rel=1e-6)
