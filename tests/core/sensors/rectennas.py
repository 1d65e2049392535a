"""A circuit, a measurement and curves for sensors, and a short way to ask about one."""

import functools

import numpy as np

from swipt_core.calibration.measurement import Measurement
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.ngspice.runner import ngspice_version
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.harvesters.curve import CurveHarvester, SteadyCurve
from swipt_core.link.path import PowerPath
from swipt_core.sensors import SensorSettings, assess_sensor
from swipt_core.sensors.assessment import SimulatedRectenna
from swipt_core.units import dbm_to_w
from swipt_core.waveforms.measured import MeasuredTable
from swipt_core.waveforms.open_circuit import without_load
from swipt_core.waveforms.synthesis import plain_carrier
from tests.core.stored import stored

HALF_WAVE = build_rectenna(BUILT_IN_CIRCUITS["half-wave-m13dbm"])
PATH = PowerPath(eirp_dbm=36, carrier_hz=2.45e9)
SOURCE_OHM = 1e4
LOADS_OHM = np.array([3e2, 3e3, 1e4, 3e4, 1e6])


@functools.cache
def simulated(is_open):
    rectenna = without_load(HALF_WAVE) if is_open else HALF_WAVE
    inputs = f"{rectenna.model_dump_json()} 5 balance {ngspice_version()}"
    return SimulatedRectenna(
        HALF_WAVE, stored(Characterize(rectenna, 5, "balance"), inputs.encode())
    )


def open_circuit_v(input_w):
    """Of a source behind `SOURCE_OHM`, which is 50 % efficient into a matched load."""
    return np.sqrt(2 * SOURCE_OHM * input_w)


def measurement(inputs_dbm, loads_ohm, volts=None, carrier_hz=2.45e9):
    """The arguments broadcast. Without `volts`, the rows are those of that source."""
    if volts is None:
        volts = open_circuit_v(dbm_to_w(inputs_dbm)) * loads_ohm / (loads_ohm + SOURCE_OHM)
    columns = np.broadcast_arrays(carrier_hz, inputs_dbm, loads_ohm, volts, 1, 1)
    return Measurement(*(np.ravel(column).astype(float) for column in columns))


@functools.cache
def source_table():
    return MeasuredTable.of(measurement(np.arange(-40.0, 11, 2)[:, None], LOADS_OHM))


def curve(inputs_dbm, efficiencies):
    inputs_w = dbm_to_w(np.array(inputs_dbm, float))
    return CurveHarvester(SteadyCurve(inputs_w, inputs_w * efficiencies))


def assess(source=None, distances_m=None, signal=None, path=PATH, **settings):
    """The result, and its warnings by code. The half-wave circuit serves without a `source`."""
    sensor = SensorSettings(**settings)
    source = source or simulated(sensor.replaces_load)
    result, warnings = assess_sensor(source, sensor, path, signal or plain_carrier(), distances_m)
    return result, {warning.code: warning.message for warning in warnings}
