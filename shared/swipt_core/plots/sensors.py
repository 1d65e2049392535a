"""A sensor's power, outage and wake-ups over distance, with its need and its ranges marked."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from swipt_core.plots.figure import LegendEntry, finish, legend_key, new_figure, say_empty
from swipt_core.plots.scales import DISTANCE, label, label_log, label_si, si_text
from swipt_core.plots.style import COLOURS, NEUTRAL, series_style
from swipt_core.schema import FloatArray
from swipt_core.sensors.description import SensorSettings
from swipt_core.sensors.results import SensorPoint, SensorResult

_NEED: dict[str, Any] = {"color": NEUTRAL, "linestyle": "--", "linewidth": 1.0}
_BAND: dict[str, Any] = {"color": COLOURS[0], "alpha": 0.15, "linewidth": 0}
_MAX_MARKERS = 12
_SHOWN_RATIO = 1e4
"""Near the end of the range, power falls and time grows without bound."""


def plot_sensor(result: SensorResult, sensor: SensorSettings) -> Figure:
    points = sorted(result.points, key=lambda point: point.distance_m)
    drawers = [_power, *[_times] * bool(sensor.storage), *[_outage] * (sensor.rician_k is not None)]
    figure, panels = new_figure(1.4 + 1.7 * len(drawers), len(drawers), sharex=True)
    ranges = {
        "Range": (result.range_m, "-"),
        f"Range at {100 * sensor.reliability:g} %": (result.reliable_range_m, "-."),
        "Cold start": (result.cold_start_range_m, ":"),
    }
    entries: list[LegendEntry] = []
    for draw, axes in zip(drawers, panels, strict=True):
        entries += draw(axes, points, sensor)
    shown_m = [points[0].distance_m, points[-1].distance_m]
    for name, (range_m, dashes) in ranges.items():
        if range_m is not None:
            style: dict[str, Any] = {"color": COLOURS[1], "linestyle": dashes, "linewidth": 1.2}
            for axes in panels:
                axes.axvline(range_m, **style)
            entries.append((f"{name}: {range_m:.3g} m", legend_key(**style)))
            shown_m.append(range_m)
    panels[-1].set_xscale("log")
    panels[-1].set_xlim(min(shown_m) / 1.1, max(shown_m) * 1.1)
    label_log(panels[-1].xaxis, DISTANCE)
    if max(shown_m) < 4 * min(shown_m):
        panels[-1].xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    figure.align_ylabels(panels)
    remarks = ["It works at no known distance"] * (result.range_m is None)
    return finish(figure, None, entries, remarks)


def _power(axes: Axes, points: list[SensorPoint], sensor: SensorSettings) -> list[LegendEntry]:
    powers_w = _column(points, "power_w")
    entries = [_line(axes, points, "Power without fading", powers_w, 0)]
    highest_w = powers_w.max()
    if sensor.rician_k is not None:
        low_w, high_w = np.transpose(
            [(p.percentiles.p10, p.percentiles.p90) for p in points if p.percentiles]
        )
        entries.append(_line(axes, points, "Mean under fading", _column(points, "mean_power_w"), 2))
        distances_m = _column(points, "distance_m")
        if len(points) == 1:
            distances_m = distances_m * np.array([0.99, 1.01])
        axes.fill_between(distances_m, low_w.clip(1e-30), high_w.clip(1e-30), **_BAND)
        entries.append(("10th to 90th percentile", Patch(**_BAND)))
        highest_w = max(highest_w, high_w.max())
        powers_w = np.append(powers_w, low_w)
    if highest_w <= 0:
        axes.set_ylim(1, 2)
        say_empty(axes, "No distance gives any power")
        return []
    if sensor.need_w is not None:
        axes.axhline(sensor.need_w, **_NEED)
        entries.append((f"Need: {si_text(sensor.need_w, 'W', 3)}", legend_key(**_NEED)))
    lowest_w = max(powers_w[powers_w > 0].min(initial=highest_w), highest_w / _SHOWN_RATIO)
    axes.set_yscale("log")
    axes.set_ylim(
        min(lowest_w, sensor.need_w or np.inf) / 2, 2 * max(highest_w, sensor.need_w or 0)
    )
    label_si(axes.yaxis, "Power", "W")
    return entries


def _times(axes: Axes, points: list[SensorPoint], sensor: SensorSettings) -> list[LegendEntry]:
    times_s = {
        "First wake-up": _column(points, "first_wake_s"),
        "Interval": _column(points, "interval_s"),
    }
    shown_s = np.concatenate([*times_s.values(), [sensor.max_interval_s or np.nan]])
    if np.isnan(shown_s).all():
        say_empty(axes, "It never wakes")
        return []
    entries = [_line(axes, points, *each, index) for index, each in enumerate(times_s.items(), 3)]
    if sensor.max_interval_s is not None:
        axes.axhline(sensor.max_interval_s, **_NEED)
        entries.append(
            (f"Need: every {si_text(sensor.max_interval_s, 's', 3)}", legend_key(**_NEED))
        )
    axes.set_yscale("log")
    axes.set_ylim(np.nanmin(shown_s) / 2, 2 * np.nanmax(shown_s))
    label_si(axes.yaxis, "Time", "s")
    return entries


def _outage(axes: Axes, points: list[SensorPoint], sensor: SensorSettings) -> list[LegendEntry]:
    entry = _line(axes, points, "Outage", 100 * _column(points, "outage"), 6, is_log=False)
    axes.axhline(100 * (1 - sensor.reliability), **_NEED)
    axes.set_ylim(-3, 103)
    label(axes.yaxis, "Outage (%)")
    return [entry]


def _line(
    axes: Axes,
    points: list[SensorPoint],
    name: str,
    values: FloatArray,
    index: int,
    is_log: bool = True,
) -> LegendEntry:
    style = series_style(index, markevery=1 + len(points) // _MAX_MARKERS)
    shown = np.where(values > 0, values, np.nan) if is_log else values
    axes.plot(_column(points, "distance_m"), shown, **style)
    return name, legend_key(**series_style(index))


def _column(points: list[SensorPoint], name: str) -> FloatArray:
    return np.array([getattr(point, name) for point in points], float)
