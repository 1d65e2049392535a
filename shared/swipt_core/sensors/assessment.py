"""A sensor's ranges, and its power, outage and wake-ups at each distance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swipt_core.circuits.characterization import Characterization
from swipt_core.circuits.wiring.elements import Rectenna
from swipt_core.errors import InputError
from swipt_core.harvesters.curve import CurveHarvester
from swipt_core.harvesters.protocol import RANGE_TOLERANCE
from swipt_core.link.path import PowerPath
from swipt_core.schema import FloatArray, Notice
from swipt_core.sensors.coverage import Coverage
from swipt_core.sensors.description import SensorSettings
from swipt_core.sensors.results import SensorPoint, SensorResult
from swipt_core.sensors.supply import Supply
from swipt_core.sensors.tabulation import NEGLIGIBLE_PROBABILITY, load_f, sensor_response
from swipt_core.sensors.warnings import SensorWarnings
from swipt_core.units import db_to_ratio, dbm_to_w, w_to_dbm
from swipt_core.waveforms.description import Tones
from swipt_core.waveforms.direct_check import (
    STEPS_PER_CHECK,
    check_directly,
    check_held,
    check_warnings,
    passband_change_of,
)
from swipt_core.waveforms.measured import MeasuredTable, unmeasured_speed_warnings
from swipt_core.waveforms.responses import CircuitResponse, CurveResponse, Response
from swipt_core.waveforms.results import ToneWeights
from swipt_core.waveforms.synthesis import channel_gains, tone_weights, tones_waveform
from swipt_core.waveforms.tone_design import design_tones, highest_peak, tones_envelope
from swipt_core.waveforms.waveform import Waveform

_CHOSEN_DISTANCES = 41
_AROUND_DB = 8.0
"""How far the chosen distances reach beyond the ranges, on each side."""
_LEAST_INSIDE_DB = 2.0
_WITHOUT_RANGE_DB = 25.0
_TONE_DESIGNS = 2
_CARRIER_CHECK_STEPS = 40_000


@dataclass(frozen=True)
class SimulatedRectenna:
    rectenna: Rectenna
    characterization: Characterization
    """From `characterize_for`."""


def assess_sensor(
    source: SimulatedRectenna | MeasuredTable | CurveHarvester,
    sensor: SensorSettings,
    path: PowerPath,
    signal: Waveform | Tones,
    distances_m: Sequence[float] | None = None,
) -> tuple[SensorResult, list[Notice]]:
    """`signal` is the waveform at the antenna, or tones to optimise for the range."""
    response, tones = _response(source, sensor), None
    if isinstance(signal, Tones):
        signal, tones = _optimized(response, sensor, signal)
    supply = Supply(response, signal.envelope(), sensor)
    coverage = Coverage(supply)
    least_w = {
        "range_m": coverage.least_working_w,
        "reliable_range_m": coverage.least_reliable_w,
        "cold_start_range_m": coverage.least_starting_w,
    }
    strongest_w = min(supply.max_input_w, dbm_to_w(path.input_dbm(path.nearest_m)))
    reached_w = {name: w for name, w in least_w.items() if w is not None and w <= strongest_w}
    ranges_m = {name: path.distance_m(w_to_dbm(w)) for name, w in reached_w.items()}
    shown_m = distances_m or _distances_around(
        coverage, path, list(reached_w.values()), strongest_w
    )
    inputs_dbm = [path.input_dbm(each_m) for each_m in shown_m]
    inputs_w = dbm_to_w(np.array(inputs_dbm))
    if inputs_w.max() > supply.max_input_w * RANGE_TOLERANCE:
        raise InputError(
            f"The rectenna is known up to a mean input of {w_to_dbm(supply.max_input_w):.4g} dBm, "
            "and its simulation failed above that. Keep distances_m above "
            f"{1.005 * path.distance_m(w_to_dbm(supply.max_input_w)):.3g}.",
            ("distances_m",),
        )
    inputs_w = np.minimum(inputs_w, supply.max_input_w)
    working_w = coverage.least_working_w
    result = SensorResult(
        **{name: ranges_m.get(name) for name in least_w},
        sensitivity_dbm=working_w and w_to_dbm(working_w),
        points=_points(coverage, shown_m, inputs_dbm, inputs_w),
        carrier_hz=path.carrier_hz,
        papr_db=supply.envelope.papr_db,
        tones=tones,
    )
    notices = SensorWarnings(coverage, path, reached_w, inputs_w)
    warnings = [*notices.of_ranges(), *notices.of_points(were_asked=distances_m is not None)]
    warnings += path.warnings([*shown_m, *ranges_m.values()])
    if isinstance(source, MeasuredTable):
        warnings += [*source.warnings, *notices.of_measurement(source)]
        warnings += unmeasured_speed_warnings(signal, load_f(sensor))
    elif isinstance(source, CurveHarvester):
        warnings += notices.of_curve(source)
    else:
        done = source.characterization
        error, of_check = _check(source, supply, signal, working_w or inputs_w.max())
        warnings += [*done.warnings, *of_check]
        warnings += notices.of_breakdown(done.table.breakdown_dbm)
        checked = {"check_error": max(error, done.result.check_error), "engine": done.result.engine}
        result = result.model_copy(update=checked)
    return result, warnings


def _response(
    source: SimulatedRectenna | MeasuredTable | CurveHarvester, sensor: SensorSettings
) -> Response:
    if isinstance(source, CurveHarvester):
        return CurveResponse(source)
    if isinstance(source, MeasuredTable):
        return source.response(load_f(sensor))
    return sensor_response(source.rectenna, source.characterization.table, sensor)


def _optimized(
    response: Response, sensor: SensorSettings, tones: Tones
) -> tuple[Waveform, ToneWeights]:
    """Optimises at the range, finds the new range, and does both again while that grows."""
    gains, strongest_w = channel_gains(tones), response.max_input_w / highest_peak(tones)
    weights = best = tone_weights(tones)
    best_w = math.inf
    for designs in range(_TONE_DESIGNS + 1):
        supply = Supply(response, tones_envelope(weights * gains, tones.spacing_hz), sensor)
        least_w = Coverage(supply).least_working_w or math.inf
        if designs and least_w >= best_w:
            break
        best, best_w, input_w = weights, least_w, min(least_w, strongest_w)
        if designs < _TONE_DESIGNS:
            held = response
            if isinstance(response, CircuitResponse) and supply.sets_voltage:
                held = CurveResponse(response.held_at(supply.held_v(input_w)))
            weights = design_tones(held, tones, input_w)["optimized"]
    return tones_waveform(best * gains, tones.spacing_hz), ToneWeights.of(best)


def _distances_around(
    coverage: Coverage, path: PowerPath, ranges_w: list[float], strongest_w: float
) -> list[float]:
    """Where the ranges allow, they avoid the near field, and fades above the known inputs."""
    trusted_w = min(strongest_w, dbm_to_w(path.input_dbm(path.far_field_m)))
    if coverage.fading is not None:
        strong_fade = coverage.fading.quantile(1 - NEGLIGIBLE_PROBABILITY)
        trusted_w = min(trusted_w, coverage.supply.max_input_w / strong_fade)
    near_w, far_w = trusted_w, trusted_w / db_to_ratio(_WITHOUT_RANGE_DB)
    if ranges_w:
        nearest_w = max(ranges_w)
        near_w = min(trusted_w, nearest_w * db_to_ratio(_AROUND_DB))
        near_w = max(near_w, min(strongest_w, nearest_w * db_to_ratio(_LEAST_INSIDE_DB)))
        far_w = min(ranges_w) / db_to_ratio(_AROUND_DB)
    # The margin keeps the nearest one from being rounded inwards.
    near_m, far_m = (path.distance_m(w_to_dbm(w)) for w in (near_w, far_w))
    spaced_m = np.geomspace(1.005 * near_m, far_m, _CHOSEN_DISTANCES)
    return [float(f"{each_m:.3g}") for each_m in spaced_m]


def _points(
    coverage: Coverage, distances_m: Sequence[float], inputs_dbm: list[float], inputs_w: FloatArray
) -> list[SensorPoint]:
    supply = coverage.supply
    columns: dict[str, Sequence[object]] = {
        "distance_m": distances_m,
        "input_dbm": inputs_dbm,
        "power_w": supply.power_w(inputs_w).tolist(),
        "works": supply.works(inputs_w).tolist(),
    }
    if coverage.fading is not None:
        faded = map(coverage.faded_power_w, inputs_w)
        columns["mean_power_w"], columns["percentiles"] = zip(*faded, strict=True)
        columns["outage"] = coverage.outage(inputs_w).tolist()
    if supply.sensor.storage is not None:
        for name, times_s in (
            ("first_wake_s", supply.first_wake_s),
            ("interval_s", supply.interval_s),
        ):
            columns[name] = [None if math.isinf(each) else each for each in times_s(inputs_w)]
    rows = zip(*columns.values(), strict=True)
    return [SensorPoint.model_validate(dict(zip(columns, row, strict=True))) for row in rows]


def _check(
    source: SimulatedRectenna, supply: Supply, waveform: Waveform, input_w: float
) -> tuple[float, list[Notice]]:
    """By a direct transient at this input."""
    rectenna, table, envelope = source.rectenna, source.characterization.table, supply.envelope
    played = (waveform, envelope, float(w_to_dbm(input_w)))
    steps = STEPS_PER_CHECK if len(envelope.codes) > 1 else _CARRIER_CHECK_STEPS
    assert isinstance(supply.response, CircuitResponse)
    if supply.sets_voltage:
        check = check_held(rectenna, table, *played, supply.held_v(input_w), steps)
    else:
        check = check_directly(rectenna, table, supply.response, *played, steps)
    warnings = check_warnings(
        rectenna, [check] if check else [], passband_change_of(rectenna, waveform)
    )
    return check.error if check else 0.0, warnings
