"""A constellation as a MATLAB file, and its symbols as SigMF. Amplitudes are in √W as sent."""

import numpy as np

from swipt_core.constellations.results import ConstellationResult
from swipt_core.constellations.symbols import draw_indices
from swipt_core.files.sigmf_writer import SigmfFiles, write_sigmf
from swipt_core.files.writers import mat_file, mat_numbers

_SCALARS = (
    *("order", "rate_bit", "power_w", "average_power_w", "peak_power_w", "region_power_w"),
    *("share_of_region", "carrier_hz", "symbol_duration_s"),
)


def constellation_mat(result: ConstellationResult, symbols: int, seed: int) -> bytes:
    """The points, and a stream of `symbol_indices` that count from zero as modulators expect."""
    points, probabilities = result.points_sqrt_w(), result.probabilities()
    variables = mat_numbers(result, *_SCALARS) | {
        "family": result.family,
        "points_sqrt_w": points,
        "probability": probabilities,
        "symbol_indices": draw_indices(points, probabilities, symbols, seed).astype(float),
        "replay": mat_numbers(result.replay),
    }
    return mat_file(variables)


def symbols_sigmf(result: ConstellationResult, symbols: int, seed: int) -> SigmfFiles:
    """One sample for each symbol."""
    points = result.points_sqrt_w()
    samples = points[draw_indices(points, result.probabilities(), symbols, seed)]
    description = (
        f"{symbols} symbols of {result.order}-{result.family.upper()}, one sample each, seed "
        f"{seed}. The constellation's mean power is {result.average_power_w:.6g} W, and that of "
        f"these symbols is {np.mean(np.abs(samples) ** 2):.6g} W."
    )
    rate_hz = result.symbol_duration_s and float(f"{1 / result.symbol_duration_s:.15g}")
    return write_sigmf(samples, rate_hz, result.carrier_hz, description, "symbols")
