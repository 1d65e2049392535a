"""One small example of every plot and view. Each record holds only the fields that are drawn."""

from types import SimpleNamespace as Fields

import numpy as np

from swipt_core.calibration.measurement import Measurement
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.plots import (
    calibrations,
    constellations,
    formulas,
    harvesters,
    regions,
    schedules,
    schematic,
    signals,
    sweeps,
    waveforms,
)
from swipt_core.plots.sensors import plot_sensor
from swipt_core.regions.results import PointDetail, RegionResult
from swipt_core.sensors import SensorSettings
from swipt_core.sweeps.table import BISTABLE, FAILED, QUANTITIES, SweepTable
from tests.core.sensors.rectennas import assess, curve
from tests.core.surrogates.toy import ToyHarvester
from tests.core.surrogates.trained import toy_samples

TITLE = "A rectenna"
DBM = np.linspace(-30, 0, 7)
INPUT_W = 1e-3 * 10 ** (DBM / 10)
CURVE = SteadyCurve(INPUT_W, 0.5 * INPUT_W**2 / (INPUT_W + 2e-5))
STATES = [
    Fields(input_dbm=d, carrier_hz=3e9 + 1e7 * d, power_w=w, output_v=100 * w**0.5)
    for d, w in zip(DBM, CURVE.power_w, strict=True)
]
for state, efficiency in zip(STATES, CURVE.power_w / INPUT_W, strict=True):
    state.efficiency, state.return_loss_db = efficiency, 30 * efficiency


def _mode(share, distribution, volts):
    return {
        "share": share,
        "symbols": int(100 * share),
        "distribution": distribution,
        "state_distribution": [0.6, 0.4, 0],
        "rate_bit": 3,
        "power_w": 1e-6,
        "average_power_w": 10,
        "voltages": [
            {"symbol": 5 * n, "mean_v": v, "low_v": 0.8 * v, "high_v": 1.2 * v}
            for n, v in enumerate(volts)
        ],
    }


REPLAY = {"power_w": 4e-6, "power_se_w": 0, "rate_bit": 3, "average_power_w": 1, "agrees": False}
POINT = {"required_bit": 3, "status": "inaccurate", "rate_bit": 3.5, "power_w": 7e-6}
POINT |= {"frame_s": 1e-3, "replay": REPLAY}
MODES = [_mode(0.3, [0, 0.2, 0.8], [0.1, 0.3, 0.4]), _mode(0.7, [0.9, 0.1, 0], [0.4, 0.2, 0.1])]
SIGNAL = PointDetail(
    **POINT,
    amplitudes_sqrt_w=[0, 5, 10],
    distribution=[0.6, 0.15, 0.25],
    state_voltages_v=[0.1, 0.3, 0.5],
    state_distribution=[0.6, 0.4, 0],
    schedule={"frame_symbols": 100, "frame_s": 1e-3, "modes": MODES},
    trace=[{"outer": 1, "inner": inner, "power_w": 1e-6 * (1 + inner)} for inner in (0, 1, 2, 0)],
)
NO_SIGNAL = PointDetail(required_bit=9, status="infeasible")
LAST_POINT = {"required_bit": 6, "status": "optimal", "rate_bit": 6, "power_w": 5e-6}
REGION = RegionResult(
    capacity_bit=7.9, curves=[{"scheme": "state_known", "points": [POINT, LAST_POINT]}]
)


def _sweep():
    axes = {"carrier_hz": [2.45e9], "load_ohm": [1e2, 1e3, 1e4], "temperature_c": [27]}
    axes = {name: np.array(values) for name, values in (axes | {"input_dbm": DBM}).items()}
    level = np.outer([0.2, 0.5, 0.9], np.linspace(0.1, 1, 7)).reshape(1, 3, 1, 7)
    status = np.select([level > 0.85, level < 0.03], [BISTABLE, FAILED])
    columns = dict.fromkeys(QUANTITIES, level) | {"status": status}
    columns["falling_output_v"] = np.where(status == BISTABLE, 1.0, np.nan)
    return SweepTable(axes, columns | {"impedance_ohm": 100 * level - 40j}, 50 + 10j)


def _measurement():
    load_ohm, input_dbm = (grid.ravel() for grid in np.meshgrid([1e3, 3e3, 1e4], DBM))
    output_v = np.sqrt(3e-4 * 10 ** (input_dbm / 10) * load_ohm**0.9)
    rows = np.arange(len(output_v))
    return Measurement(2.4e9 + 1e7 * (rows % 4), input_dbm, load_ohm, output_v, rows * 0, rows)


def _calibration():
    board = _measurement()
    points = [
        Fields(
            carrier_hz=hz,
            input_dbm=dbm,
            load_ohm=ohm,
            measured_v=volts,
            modelled_v=volts * (1 + 0.02 * np.sin(row)),
            use="held_out" if row % 2 else "fitted",
        )
        for hz, dbm, ohm, volts, _, row in zip(*vars(board).values(), strict=True)
    ]
    return Fields(points=points, held_out_error=Fields(median=0.012, p90=0.019))


def _surrogate():
    steps = [Fields(step=n, train_mape=0.1 / n, validation_mape=0.2 / n) for n in (1, 10, 100)]
    result = Fields(
        test_mape=Fields(end_v=0.01, power_w=0.02), history=Fields(end_v=steps, power_w=steps[:2])
    )
    inexact = Fields(step=lambda *inputs: [1.01 * y for y in ToyHarvester().step(*inputs)])
    return harvesters.plot_surrogate_error(result, toy_samples(), inexact, TITLE)


def _waveform(designs_w=None):
    points = [
        Fields(
            **vars(state),
            over_carrier=1 - state.input_dbm / 20,
            designs_w=designs_w,
            distance_m=None,
        )
        for state in STATES
    ]
    time_s = np.linspace(0, 1e-6, 50)
    envelope_w = 2e-5 * np.cos(np.pi * 1e6 * time_s) ** 2
    load_v = list(0.2 + 100 * envelope_w)
    trace = Fields(input_dbm=-20, time_s=time_s, envelope_w=envelope_w, load_v=load_v)
    return Fields(points=points, trace=trace, method="envelope")


CHARGING = Fields(
    points=[
        Fields(input_dbm=n, time_s=time_s, distance_m=None)
        for n, time_s in ((-20, 2.0), (-5, 0.01))
    ],
    curves=[Fields(input_dbm=-20, time_s=[0, 1, 2], storage_v=[0, 0.7, 1])],
    sensitivity_dbm=-22.5,
)
RECORDING = Fields(samples=1 + 0.5 * np.exp(0.3j * np.arange(3000)), sample_rate_hz=1e6)
FORMULAS = Fields(
    fits=[Fields(form="rational", worst_error=0.03, power_w=lambda w: 0.5 * w**2 / (w + 2.1e-5))],
    source="curve",
)
CONSTELLATION = Fields(
    family="apsk",
    order=4,
    rate_bit=1.8,
    power_w=6e-6,
    share_of_region=0.9,
    region_power_w=6.6e-6,
    points_sqrt_w=lambda: 3 * 1j ** np.arange(4),
    probabilities=lambda: np.full(4, 0.25),
    rings=[Fields(radius_sqrt_w=3)],
    region=[Fields(rate_bit=1, power_w=7e-6), Fields(rate_bit=7, power_w=4e-6)],
    standard_qam=[
        Fields(order=order, rate_bit=rate_bit, power_w=3e-6)
        for order, rate_bit in [(4, 2), (16, 4), (64, 4.2), (256, 6)]
    ],
    replay=Fields(**REPLAY),
)


def _sensor():
    storage = {"storage_f": 1e-4, "on_v": 3}
    settings = {"need_w": 1e-5, "rician_k": 3, "converter": {}, "storage": storage}
    result, _ = assess(curve([-60, 20], [0.5, 0.5]), [2, 4, 8], **settings)
    return plot_sensor(result, SensorSettings(**settings))


EXAMPLES = {
    "steady state": lambda: harvesters.plot_steady_state([("a", STATES)], TITLE),
    "band": lambda: harvesters.plot_band([("a", STATES)], TITLE),
    "curve": lambda: harvesters.plot_curve(CURVE, TITLE),
    "samples": lambda: harvesters.plot_samples(toy_samples(), TITLE),
    "surrogate": _surrogate,
    "regions": lambda: regions.plot_regions([("a", REGION), ("b", REGION)], title=TITLE),
    "distributions": lambda: signals.plot_distributions([("a", SIGNAL)], TITLE),
    "many distributions": lambda: signals.plot_distributions([("a", SIGNAL)] * 7, TITLE),
    "no distribution": lambda: signals.plot_distributions([("a", NO_SIGNAL)], TITLE),
    "policy": lambda: signals.plot_policy(SIGNAL, TITLE),
    "no policy": lambda: signals.plot_policy(NO_SIGNAL, TITLE),
    "convergence": lambda: signals.plot_convergence([("a", SIGNAL)], TITLE),
    "schedule": lambda: schedules.plot_schedule(SIGNAL, TITLE),
    "no schedule": lambda: schedules.plot_schedule(NO_SIGNAL, TITLE),
    "sweep curves": lambda: sweeps.plot_sweep_curves(_sweep(), None, TITLE),
    "sweep map": lambda: sweeps.plot_sweep_map(_sweep(), "efficiency", TITLE),
    "Smith chart": lambda: sweeps.plot_sweep_smith(_sweep(), None, TITLE),
    "measurement": lambda: calibrations.plot_measurement(_measurement(), TITLE),
    "calibration": lambda: calibrations.plot_calibration(_calibration(), TITLE),
    "formulas": lambda: formulas.plot_formulas(FORMULAS, CURVE),
    "waveform": lambda: waveforms.plot_waveform(_waveform()),
    "tone designs": lambda: waveforms.plot_waveform(_waveform({"uniform": 1e-7})),
    "envelope": lambda: waveforms.plot_waveform(_waveform(), "time"),
    "charging": lambda: waveforms.plot_charging(CHARGING, 1.0),
    "sensor": _sensor,
    "recording": lambda: waveforms.plot_recording(RECORDING),
    "constellation": lambda: constellations.plot_constellation(CONSTELLATION),
    "schematic": lambda: schematic.plot_schematic(BUILT_IN_CIRCUITS["full-wave-m13dbm"]),
}
