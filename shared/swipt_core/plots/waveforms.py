"""A waveform's gain and envelope, a recording's spectrum by Welch's method, and charging curves."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.signal import welch

from swipt_core.errors import InputError
from swipt_core.plots.figure import LegendEntry, finish, legend_key, new_figure, say_empty
from swipt_core.plots.scales import DISTANCE, INPUT_POWER, label, label_si, needs_log
from swipt_core.plots.style import COLOURS, NEUTRAL, series_style
from swipt_core.schema import FloatArray
from swipt_core.units import dbm_to_w
from swipt_core.waveforms.results import (
    ChargingPoint,
    ChargingResult,
    Trace,
    WaveformPoint,
    WaveformResult,
)
from swipt_core.waveforms.waveform import Waveform

_REFERENCE: dict[str, Any] = {"color": NEUTRAL, "linestyle": "--", "linewidth": 1.0}
_DESIGN_NAMES = {
    "uniform": "Uniform",
    "strongest": "Strongest tone",
    "matched": "Scaled matched filter",
    "optimized": "Optimised",
}
_MAX_MARKERS = 25
_RECORDING_BINS = 1000
_SPECTRUM_SAMPLES = 2**20
_SPECTRUM_SPAN_DB = 80


def plot_waveform(result: WaveformResult, view: str = "gain") -> Figure:
    if view not in ("gain", "time"):
        raise InputError("Choose the view gain or time.", ("view",))
    return _plot_gain(result) if view == "gain" else _plot_trace(result.trace)


def plot_charging(result: ChargingResult, target_v: float) -> Figure:
    """The charging curves, and beside them the time against the input if there are several."""
    reached = sorted((_abscissa(p), p.time_s) for p in result.points if p.time_s is not None)
    distances_m = {point.input_dbm: point.distance_m for point in result.points}
    figure, (rising, *beside) = new_figure(3.2, 1, 2 if len(reached) > 1 else 1)
    entries: list[LegendEntry] = []
    for index, curve in enumerate(result.curves):
        style = series_style(index, markevery=[-1])
        rising.plot(curve.time_s, curve.storage_v, **style)
        distance_m = distances_m.get(curve.input_dbm)
        name = f"{distance_m:g} m" if distance_m else _dbm(curve.input_dbm)
        entries.append((name, legend_key(**series_style(index))))
    rising.axhline(target_v, **_REFERENCE)
    entries.append(("Target", legend_key(**_REFERENCE)))
    ends_s = [curve.time_s[-1] for curve in result.curves]
    if needs_log(ends_s):
        rising.set_xscale("log")
        rising.set_xlim(left=min(ends_s) / 30)
    else:
        rising.set_xlim(left=0)
    rising.set_ylim(0, 1.05 * max(target_v, rising.dataLim.y1))
    label_si(rising.xaxis, "Time", "s")
    label_si(rising.yaxis, "Storage voltage", "V")
    if not result.curves:
        say_empty(rising, "No input holds the starting voltage")
    for axes in beside:
        places, times_s = np.transpose(reached)
        style = series_style(0, color=NEUTRAL, markevery=_marker_step(times_s))
        axes.plot(places, times_s, **style)
        if result.sensitivity_dbm is not None and not result.points[0].distance_m:
            limit: dict[str, Any] = _REFERENCE | {"linestyle": ":"}
            axes.axvline(result.sensitivity_dbm, **limit)
            entries.append((f"Sensitivity, {_dbm(result.sensitivity_dbm)}", legend_key(**limit)))
        if needs_log(list(times_s)):
            axes.set_yscale("log")
        else:
            axes.set_ylim(bottom=0)
        label(axes.xaxis, _abscissa_name(result.points[0]))
        label_si(axes.yaxis, "Time to the target", "s")
    return finish(figure, None, entries)


def plot_recording(waveform: Waveform) -> Figure:
    """The samples' power over the whole recording, and their spectrum."""
    figure, (power, spectrum) = new_figure(4.4, 2)
    samples, rate_hz = waveform.samples, waveform.sample_rate_hz
    starts = np.unique(np.linspace(0, len(samples), _RECORDING_BINS, endpoint=False).astype(int))
    squares = np.abs(samples) ** 2
    means = np.add.reduceat(squares, starts) / np.diff(starts, append=len(samples))
    series = {"Highest sample": np.maximum.reduceat(squares, starts), "Local mean": means}
    entries: list[LegendEntry] = []
    for colour, (name, values) in zip((COLOURS[5], COLOURS[0]), series.items(), strict=True):
        entries.append((name, power.plot(starts / rate_hz, values, color=colour, linewidth=1)[0]))
    power.set_ylim(bottom=0)
    label_si(power.xaxis, "Time", "s")
    label(power.yaxis, "Power over its mean")
    first = max(0, int(np.argmax(squares)) - _SPECTRUM_SAMPLES // 2)
    segment = samples[first : first + _SPECTRUM_SAMPLES]
    options = {"nperseg": min(len(segment), 1024), "detrend": False, "return_onesided": False}
    offsets_hz, density = np.fft.fftshift(welch(segment, rate_hz, **options), axes=1)
    levels_db = 10 * np.log10(density / (density.max() or 1) + 10 ** (-_SPECTRUM_SPAN_DB / 10))
    spectrum.plot(offsets_hz, levels_db, color=NEUTRAL, linewidth=1)
    label_si(spectrum.xaxis, "Offset from the carrier", "Hz")
    label(spectrum.yaxis, "Spectrum (dB)")
    figure.align_ylabels([power, spectrum])
    return finish(figure, None, entries if len(starts) < len(samples) else [])


def _plot_gain(result: WaveformResult) -> Figure:
    figure, (gain, second) = new_figure(3.2, 1, 2, sharex=True)
    points = sorted(result.points, key=_abscissa)
    places = np.array([_abscissa(point) for point in points])
    ratios = np.array([point.over_carrier for point in points], float)
    own = series_style(0, markevery=_marker_step(places))
    gain.plot(places, ratios, **own)
    gain.axhline(1, **_REFERENCE)
    # The axis spans the points also where none has a ratio.
    gain.update_datalim([(place, 1) for place in places])
    gain.autoscale_view()
    entries: list[LegendEntry] = [("This signal", legend_key(**series_style(0)))]
    entries.append(("Plain carrier", legend_key(**_REFERENCE)))
    if points[0].designs_w:
        own_w = np.array([point.power_w if point.power_w > 0 else np.nan for point in points])
        for index, design in enumerate(points[0].designs_w, 1):
            powers_w = np.array([(point.designs_w or {})[design] for point in points])
            if not np.array_equal(powers_w, own_w) or design == "strongest":
                style = series_style(index)
                second.plot(places, powers_w / own_w, markevery=_marker_step(own_w), **style)
                entries.append((_DESIGN_NAMES[design], legend_key(**style)))
        second.axhline(1, color=COLOURS[0], linewidth=1.3)
        label(second.yaxis, "Power over this signal's")
    elif result.method == "held":
        second.plot(places, [point.power_w for point in points], **own)
    else:
        percent = np.array([100 * point.efficiency for point in points])
        second.plot(places, percent, **own)
        second.plot(places, percent / np.where(ratios > 0, ratios, np.nan), **_REFERENCE)
        label(second.yaxis, "Efficiency (%)")
    label(gain.yaxis, "Power over a carrier's")
    for axes in (gain, second):
        low, high = min(axes.dataLim.y0, 0), max(axes.dataLim.y1, 0)
        axes.set_ylim(1.08 * low, 1.08 * high or -0.08 * low or 1e-9)
        label(axes.xaxis, _abscissa_name(points[0]))
    if result.method == "held" and not points[0].designs_w:
        label_si(second.yaxis, "Power", "W")
    if np.isnan(ratios).all():
        gain.text(0.5, 0.5, "A carrier gives no power", transform=gain.transAxes, ha="center")
    return finish(figure, None, entries)


def _plot_trace(trace: Trace) -> Figure:
    rows = 1 if trace.load_v is None else 2
    figure, (envelope, *below) = new_figure(1.2 + 1.6 * rows, rows, sharex=True)
    # Rectangular pulses are drawn as steps, so that their edges stay vertical.
    is_smooth = np.abs(np.diff(trace.envelope_w)).max() < 0.3 * max(trace.envelope_w)
    steps = "default" if is_smooth else "steps-post"
    envelope.plot(trace.time_s, trace.envelope_w, drawstyle=steps, color=COLOURS[0], linewidth=1.1)
    envelope.axhline(dbm_to_w(trace.input_dbm), **_REFERENCE)
    envelope.set_ylim(0, 1.08 * envelope.dataLim.y1)
    label_si(envelope.yaxis, "Envelope power", "W")
    for axes in below:
        axes.plot(trace.time_s, trace.load_v or [], color=COLOURS[1], linewidth=1.1)
        low_v, high_v = axes.get_ylim()
        # A minimum span keeps a constant voltage's rounding noise from filling the panel.
        margin_v = max(0, 1e-4 * high_v - (high_v - low_v))
        axes.set_ylim(low_v - margin_v, high_v + margin_v)
        label_si(axes.yaxis, "Load voltage", "V")
    label_si([envelope, *below][-1].xaxis, "Time", "s")
    figure.align_ylabels([envelope, *below])
    return finish(figure, None, [(f"Input, {_dbm(trace.input_dbm)}", legend_key(**_REFERENCE))])


def _abscissa(point: ChargingPoint | WaveformPoint) -> float:
    return point.distance_m or point.input_dbm


def _abscissa_name(point: ChargingPoint | WaveformPoint) -> str:
    return DISTANCE if point.distance_m else INPUT_POWER


def _marker_step(values: FloatArray) -> int:
    return 1 + len(values) // _MAX_MARKERS


def _dbm(level_dbm: float) -> str:
    return f"{round(level_dbm, 2):g} dBm".replace("-", "−")
