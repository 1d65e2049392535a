"""Chooses a table's input powers from a fixed grid, by bisection where the splines err.

The grid's step is 3/32 dB and its index 0 is 0 dBm. Stored records call an index a `rung`.
"""

import math

import numpy as np

from swipt_core.circuits.envelope.branches import error_weight
from swipt_core.circuits.envelope.midpoints import midpoint_errors
from swipt_core.circuits.envelope.table import START_V_MARGIN, CurrentTable
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.circuits.wiring.small_signal import junction_swing_v
from swipt_core.schema import FloatArray
from swipt_core.units import amplitude_to_dbm, dbm_to_amplitude

_COARSE_STEP_DB = 3.0
_POINTS_PER_COARSE_STEP = 32
_MIN_ROWS = 5
_SQUARE_LAW_SWING_V = 0.016
_STEADY_TOLERANCE = 1.2e-3
_REFLECTION_TOLERANCE = 8e-3
_CONDUCTANCE_TOLERANCE = 5e-3
_SHARES = np.linspace(0.05, 1, 32) ** 1.5
_TOPS_PER_OCTAVE = 8


def grid_amplitude_sqrt_w(rung: int) -> float:
    return dbm_to_amplitude(rung * _COARSE_STEP_DB / _POINTS_PER_COARSE_STEP)


def coarse_indices(rectenna: Rectenna, max_input_dbm: float) -> list[int]:
    """Every 3 dB, from where the diodes follow the square law to the end of the range."""
    square_law_dbm = amplitude_to_dbm(_SQUARE_LAW_SWING_V / junction_swing_v(rectenna, 1.0))
    last = math.ceil(max_input_dbm / _COARSE_STEP_DB - 1e-9)
    first = min(math.floor(square_law_dbm / _COARSE_STEP_DB), last - _MIN_ROWS + 1)
    return [step * _POINTS_PER_COARSE_STEP for step in range(first, last + 1)]


def top_voltage_v(table: CurrentTable) -> float:
    """Above every row's steady voltage. It is rounded up, so that similar ranges share rows."""
    highest_v = max(table.peak_steady_v(), *(branch.steady_v for branch in table.charging))
    octaves = math.log2(1.03 * START_V_MARGIN * highest_v)
    return 2 ** (math.ceil(octaves * _TOPS_PER_OCTAVE) / _TOPS_PER_OCTAVE)


def refinement_indices(rungs: list[int], table: CurrentTable) -> list[int]:
    """Grid indices between the table's rows where interpolation errs, the worst first."""
    ratios = error_over_tolerance(table)
    middles = (np.array(rungs[:-1]) + rungs[1:]) // 2
    wanted = (ratios > 1) & (np.diff(rungs) > 1)
    return [int(middles[index]) for index in np.argsort(-ratios) if wanted[index]]


def error_over_tolerance(table: CurrentTable) -> FloatArray:
    """The estimated error between each two rows, over its tolerance; zero outside the range."""
    nodes = table.abscissa(table.amplitudes_sqrt_w)
    ratios = [
        midpoint_errors(nodes, table.log_sensitivities()) / _STEADY_TOLERANCE,
        midpoint_errors(nodes, table.reflections()) / _REFLECTION_TOLERANCE,
    ]
    for branches in filter(None, (table.charging, table.discharging)):
        errors = midpoint_errors(nodes, table.log_conductances(branches, _SHARES))
        weights = [error_weight(b.steady_v, _SHARES * abs(b.end_v - b.steady_v)) for b in branches]
        ratios.append((errors * weights[1:]).max(axis=1) / _CONDUCTANCE_TOLERANCE)
    return np.max(ratios, axis=0) * (table.amplitudes_sqrt_w[:-1] < table.max_amplitude_sqrt_w)
