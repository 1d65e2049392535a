"""Characterises a circuit over the inputs that a sensor's ranges and distances need."""

import math

import numpy as np

from swipt_core.circuits.description import MAX_INPUT_DBM
from swipt_core.circuits.envelope.table import CurrentTable
from swipt_core.circuits.results import Engine
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.link.rician import RicianGain
from swipt_core.sensors.description import SensorSettings
from swipt_core.sensors.supply import Supply
from swipt_core.units import db_to_ratio, dbm_to_w
from swipt_core.waveforms.open_circuit import (
    CharacterizeUntil,
    headroom_db,
    is_saturated,
    without_load,
)
from swipt_core.waveforms.responses import HOLDING_F, CircuitResponse
from swipt_core.waveforms.synthesis import plain_carrier

NEGLIGIBLE_PROBABILITY = 1e-3
_FIRST_RANGE_DBM = 5.0
"""The same for every request, so that all sensors on a circuit share its simulations."""
_NEARER_DB = 3.0
"""Leaves room for some distances inside the range."""
_TREND_DB = 3.0
_SCAN_DB = np.arange(-60.0, 0.5)


def characterize_for(
    rectenna: Rectenna,
    sensor: SensorSettings,
    peak_dbm: float = -math.inf,
    papr_db: float = 0.0,
    engine: Engine = "balance",
    deliverable_dbm: float = MAX_INPUT_DBM,
) -> CharacterizeUntil:
    """Both inputs are the signal's peaks without fading.

    `peak_dbm` is at the nearest distance asked for. No range is sought above `deliverable_dbm`.
    """
    strong_fade_db = deep_fade_db = 0.0
    if sensor.rician_k is not None:
        fading = RicianGain(sensor.rician_k)
        strong_fade_db = 10 * math.log10(fading.quantile(1 - NEGLIGIBLE_PROBABILITY))
        deep_fade_db = max(0.0, -10 * math.log10(fading.quantile(1 - sensor.reliability)))
    margin_db = headroom_db(papr_db) + max(_NEARER_DB, strong_fade_db + deep_fade_db)

    def is_enough(table: CurrentTable) -> bool:
        if table.max_input_dbm < peak_dbm + strong_fade_db - 1e-6:
            return False
        is_hopeless = sensor.least_power_w > dbm_to_w(deliverable_dbm)
        if is_hopeless or table.max_input_dbm >= deliverable_dbm + strong_fade_db:
            return True
        supply = Supply(
            sensor_response(rectenna, table, sensor), plain_carrier().envelope(), sensor
        )
        inputs_w = supply.max_input_w * db_to_ratio(_SCAN_DB)
        works, starts = supply.works(inputs_w), supply.starts(inputs_w)
        has_margin = -margin_db >= _SCAN_DB
        if works.any() and not works[has_margin].any():
            return False
        if works.any():
            return is_saturated(table) or bool(starts[-headroom_db(papr_db) >= _SCAN_DB].any())
        return is_saturated(table) and not _may_work_above(supply, table.max_input_dbm)

    simulated = without_load(rectenna) if sensor.replaces_load else rectenna
    return CharacterizeUntil(simulated, _FIRST_RANGE_DBM, is_enough, engine)


def sensor_response(
    rectenna: Rectenna, table: CurrentTable, sensor: SensorSettings
) -> CircuitResponse:
    return CircuitResponse.of(table, load_f(sensor) if sensor.replaces_load else rectenna.load_f)


def load_f(sensor: SensorSettings) -> float:
    """The capacitance on the rectifier, where the sensor replaces the load."""
    return sensor.storage.storage_f if sensor.storage and not sensor.converter else HOLDING_F


def _may_work_above(supply: Supply, top_dbm: float) -> bool:
    """Breakdown limits the voltage, but the current into a lower one goes on rising."""
    sensor = supply.sensor
    inputs_w = supply.max_input_w * db_to_ratio(np.array([-_TREND_DB, 0.0]))
    before_w, last_w = (supply.rectified_w if sensor.converter else supply.power_w)(inputs_w)
    if before_w <= 0:
        return bool(last_w > 0)
    growth = max(last_w / before_w, 1) ** ((MAX_INPUT_DBM - top_dbm) / _TREND_DB)
    return bool(last_w * growth > sensor.least_power_w)
