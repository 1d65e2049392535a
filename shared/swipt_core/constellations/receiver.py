"""Mutual information by stratified Monte Carlo, as an independent check of the quadrature."""

import numpy as np
from scipy.special import logsumexp

from swipt_core.constellations.families import ComplexArray
from swipt_core.schema import FloatArray

_MIN_DRAWS = 8
_BATCH_ENTRIES = 2**18
# Antithetic variates: each noise sample is used at four rotations by 90°. That cancels the terms
# of first and second order in the signal, whose variance would swamp the rate of a weak link.
_ROTATIONS = np.array([1, 1j, -1, -1j])


def simulated_rate_nat(
    points: ComplexArray, probabilities: FloatArray, draws: int, seed: int
) -> tuple[float, float]:
    """The mean of ln(P(x|y)/P(x)) over noisy symbols, and its standard error.

    `points` are as received, in units of the noise's RMS amplitude.
    """
    points, probabilities = points[probabilities > 0], probabilities[probabilities > 0]
    counts = np.maximum(np.ceil(draws * probabilities), _MIN_DRAWS).astype(int)
    sent = np.repeat(np.arange(len(points)), counts)
    noise = np.random.default_rng(seed).normal(0, 0.5**0.5, (len(sent), 2)) @ [1, 1j]
    batches = 1 + len(sent) * len(points) // _BATCH_ENTRIES
    information = np.zeros(len(sent))
    for batch in np.array_split(np.arange(len(sent)), batches):
        offsets = points[sent[batch], None] - points
        for rotation in _ROTATIONS:
            # The log-likelihood ratio of each point against the point that was sent.
            log_ratio = -(offsets.conj() * (offsets + 2 * rotation * noise[batch, None])).real
            evidence = logsumexp(log_ratio + np.log(probabilities), axis=1)
            information[batch] -= evidence / len(_ROTATIONS)
    means = np.bincount(sent, information) / counts
    variances = np.bincount(sent, (information - means[sent]) ** 2) / (counts - 1)
    return float(probabilities @ means), float(np.sqrt(probabilities**2 @ (variances / counts)))
