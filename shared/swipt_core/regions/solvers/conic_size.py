"""Whether a problem fits cvxpy's memory and is quick in it, estimated without importing cvxpy."""

import numpy as np

from swipt_core.link.budget import peak_snr_db
from swipt_core.link.information import Channel
from swipt_core.regions.model.scenario import Scenario

# Fitted to the peak memory of cvxpy and Clarabel.
_BYTES_PER_CONE = 4200
_BYTES_PER_ENTRY = 260
_CVXPY_BYTES = 550e6
# A little beyond the paper's link, where a Scheme I point takes about a second. At a higher SNR
# or a lower average limit Clarabel stalls, and is tried again with other options.
_QUICK_BYTES = 100e6
_QUICK_PEAK_SNR_DB = 36.0
_QUICK_PEAK_TO_AVERAGE_DB = 20.0


def fits_cvxpy(channel: Channel, states: int) -> bool:
    """Whether Scheme I in cvxpy leaves a worker under 1 GB."""
    return _bytes(channel, states) <= _CVXPY_BYTES


def is_quick_in_cvxpy(scenario: Scenario, states: int) -> bool:
    link = scenario.link
    return (
        peak_snr_db(link, scenario.carrier_hz) <= _QUICK_PEAK_SNR_DB
        and link.peak_power_dbm - link.average_power_dbm <= _QUICK_PEAK_TO_AVERAGE_DB
        and _bytes(scenario.mean_channel, states if scenario.has_memory else 1) <= _QUICK_BYTES
    )


def _bytes(channel: Channel, states: int) -> int:
    cones, entries = len(channel.node_term), int(np.count_nonzero(channel.kernel))
    return states * (cones * _BYTES_PER_CONE + entries * _BYTES_PER_ENTRY)
