"""Replay: an independent check of a constellation's power and rate, by stratified Monte Carlo."""

import numpy as np
from scipy.special import logsumexp

from swipt_core.constellations.families import ComplexArray
from swipt_core.constellations.results import ConstellationReplay, RatePower
from swipt_core.constellations.rings import Limits, distinct_radii
from swipt_core.harvesters.protocol import Harvester, HarvesterWithMemory
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.regions.checks.replay import AGREEMENT, NO_POWER_W, NO_RATE_BIT
from swipt_core.regions.checks.replay_runs import CHAINS, SymbolTable, run_chains, tabulate
from swipt_core.schema import FloatArray

_RUN_LENGTHS = (2**14, 2**16, 2**18)
_TIME_CONSTANTS_PER_RUN = 40
_TARGET_STANDARD_ERROR = 0.001
_RECEIVER_ENTRIES = 2**21
_MAX_RECEIVER_DRAWS = 2**15
_MIN_DRAWS_PER_POINT = 8
_BATCH_ENTRIES = 2**18
# Antithetic variates: each noise sample is used at four rotations by 90°. That cancels the terms
# of first and second order in the signal, whose variance would swamp the rate of a weak link.
_ROTATIONS = np.array([1, 1j, -1, -1j])


def replay(
    harvester: Harvester,
    limits: Limits,
    points: ComplexArray,
    probabilities: FloatArray,
    claimed: RatePower,
    seed: int,
) -> ConstellationReplay:
    """Compares `claimed` with a simulation. `points` are received, in RMS noise amplitudes."""
    radii, shares = distinct_radii(points, probabilities)
    amplitudes = limits.at_harvester_sqrt_w(radii, harvester)
    power_w, power_se_w, start_v = _simulate_power(harvester, amplitudes, shares, seed)
    draws = min(_RECEIVER_ENTRIES // len(points), _MAX_RECEIVER_DRAWS)
    estimate_nat = simulated_rate_nat(points, probabilities, draws, seed)
    rate_bit, rate_se_bit = np.divide(estimate_nat, NAT_PER_BIT)
    scales = [max(abs(claimed.power_w), NO_POWER_W), max(claimed.rate_bit, NO_RATE_BIT / AGREEMENT)]
    error = np.max(np.abs([power_w - claimed.power_w, rate_bit - claimed.rate_bit]) / scales)
    uncertainty = np.max(np.divide([power_se_w, rate_se_bit], scales))
    return ConstellationReplay(
        power_w=power_w,
        power_se_w=power_se_w,
        rate_bit=rate_bit,
        rate_se_bit=rate_se_bit,
        average_power_w=shares @ (radii * limits.sent_sqrt_w) ** 2,
        start_v=start_v,
        error=error,
        agrees=bool(error <= AGREEMENT and uncertainty <= AGREEMENT / 2),
    )


def _simulate_power(
    harvester: Harvester, amplitudes_sqrt_w: FloatArray, shares: FloatArray, seed: int
) -> tuple[float, float, float | None]:
    """The power, its standard error and the voltage at the start."""
    if not isinstance(harvester, HarvesterWithMemory):
        return float(shares @ harvester.steady_power_w(amplitudes_sqrt_w)), 0.0, None
    # The table finds the load's time constant from its first amplitude, which must be zero.
    table, policy = tabulate(harvester, np.append(0.0, amplitudes_sqrt_w)), np.append(0.0, shares)
    lengths = [n for n in _RUN_LENGTHS if n >= _TIME_CONSTANTS_PER_RUN * table.memory_symbols]
    start_v = 0.0 if lengths else _equilibrium_v(table, policy)
    for symbols in lengths or _RUN_LENGTHS[-1:]:
        starts_v = np.full(CHAINS, start_v)
        power_w = run_chains(table, policy[None], table.start_v[-1], starts_v, symbols, seed)[0]
        power_se_w = power_w.std(ddof=1) / np.sqrt(CHAINS)
        if power_se_w <= _TARGET_STANDARD_ERROR * power_w.mean():
            break
    return float(power_w.mean()), float(power_se_w), start_v


def _equilibrium_v(table: SymbolTable, policy: FloatArray) -> float:
    """The lowest voltage at which the symbols, on average, no longer charge the load."""
    drift_v = policy @ (table.end_v - table.start_v)
    above = int(np.argmax(drift_v <= 0))
    around = [above, max(above - 1, 0)]
    return float(np.interp(0.0, drift_v[around], table.start_v[around]))


def simulated_rate_nat(
    points: ComplexArray, probabilities: FloatArray, draws: int, seed: int
) -> tuple[float, float]:
    """The mean of ln(P(x|y)/P(x)) over noisy symbols, stratified by point, and its standard error.

    `points` are as received, in units of the noise's RMS amplitude.
    """
    points, probabilities = points[probabilities > 0], probabilities[probabilities > 0]
    counts = np.maximum(np.ceil(draws * probabilities), _MIN_DRAWS_PER_POINT).astype(int)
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
