"""The multisine weights that harvest most over a channel, by multi-start L-BFGS on the sphere."""

from collections.abc import Iterator

import numpy as np
from scipy import fft
from scipy.optimize import minimize

from swipt_core.constellations.families import ComplexArray
from swipt_core.schema import FloatArray
from swipt_core.waveforms.description import Design, Tones
from swipt_core.waveforms.responses import Response
from swipt_core.waveforms.synthesis import STEPS_PER_TONE, channel_gains, synthesize, tone_weights
from swipt_core.waveforms.waveform import SampledEnvelope

FIXED_DESIGNS: tuple[Design, ...] = ("uniform", "strongest", "matched")
_RANDOM_STARTS = 40
"""A flat channel has many local optima, up to 3 % apart."""
_PERTURBATION = 0.05
"""A single tone is a stationary point, so every start is moved off it by this much."""
_LBFGS_OPTIONS = {"maxiter": 200, "ftol": 1e-7, "gtol": 1e-5, "maxls": 6}


def design_tones(response: Response, tones: Tones, input_w: float) -> dict[Design, ComplexArray]:
    """The transmitted weights of each fixed design, and the optimised ones if `tones` asks."""
    weights = {name: tone_weights(fixed) for name, fixed in _fixed_designs(tones).items()}
    if tones.design == "optimized":
        weights["optimized"] = _optimize(response, tones, input_w, list(weights.values()))
    return weights


def highest_peak(tones: Tones) -> float:
    """The highest peak power that `design_tones` may try, as a multiple of the input power."""
    if tones.design == "optimized":
        # By the Cauchy–Schwarz inequality.
        return float(np.sum(np.abs(channel_gains(tones)) ** 2))
    return max(synthesize(fixed).envelope().peak for fixed in _fixed_designs(tones).values())


def tones_envelope(received: ComplexArray, spacing_hz: float) -> SampledEnvelope:
    """A faster `tones_waveform(...).envelope()`, which needs no resampling."""
    return _envelope_of(_signal(received), spacing_hz)


def _optimize(
    response: Response, tones: Tones, input_w: float, candidates: list[ComplexArray]
) -> ComplexArray:
    """The best of several local searches, the given `candidates` and every single tone."""
    gains = channel_gains(tones)

    def power_w(weights: ComplexArray) -> float:
        return response.harvest(tones_envelope(weights * gains, tones.spacing_hz), input_w).power_w

    # Past breakdown, a weaker tone can harvest more than the strongest.
    candidates = [*candidates, *np.eye(tones.count, dtype=complex)]
    best = max(candidates, key=power_w)
    scale_w = abs(power_w(best)) or input_w

    def loss(x: FloatArray) -> tuple[float, FloatArray]:
        norm = np.linalg.norm(x)
        signal = _signal(x.view(complex) / norm * gains)
        envelope = _envelope_of(signal, tones.spacing_hz)
        harvested_w, slopes = response.power_and_slopes(envelope, input_w)
        gradient = (2 * fft.fft(slopes * signal)[: tones.count] * gains.conj()).view(float)
        tangential = gradient - x * (x @ gradient) / norm**2
        return -harvested_w / scale_w, -tangential / (norm * scale_w)

    found = [
        minimize(loss, start.view(float), jac=True, method="L-BFGS-B", options=_LBFGS_OPTIONS).x
        for start in _starts(best, gains)
    ]
    return max([best, *(x.view(complex) / np.linalg.norm(x) for x in found)], key=power_w)


def _starts(best_candidate: ComplexArray, gains: ComplexArray) -> Iterator[ComplexArray]:
    random = np.random.default_rng(0)

    def noise() -> ComplexArray:
        return random.normal(size=2 * len(gains)).view(complex) / np.sqrt(2 * len(gains))

    matched = gains.conj() / np.linalg.norm(gains)
    for start in (best_candidate, matched):
        yield start + _PERTURBATION * noise()
    for _ in range(_RANDOM_STARTS):
        start = matched * noise()
        yield start / np.linalg.norm(start)


def _signal(received: ComplexArray) -> ComplexArray:
    return fft.ifft(received, STEPS_PER_TONE * len(received), norm="forward")


def _envelope_of(signal: ComplexArray, spacing_hz: float) -> SampledEnvelope:
    return SampledEnvelope.of(np.abs(signal) ** 2, 1 / (spacing_hz * len(signal)))


def _fixed_designs(tones: Tones) -> dict[Design, Tones]:
    return {design: tones.model_copy(update={"design": design}) for design in FIXED_DESIGNS}
