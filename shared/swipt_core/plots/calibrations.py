"""A board's measured data, and a calibrated circuit's parity and residual plots."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.results import CalibrationReport
from swipt_core.plots.figure import colorbar, finish, legend_key, new_figure
from swipt_core.plots.scales import INPUT_POWER, label, label_si
from swipt_core.plots.style import COLOUR_MAP, COLOURS, NEUTRAL

_MAX_DOTS = 10_000
# Each use of a row has a name, a colour, a marker and its size.
_SPLITS = {
    "held_out": ("Held out", COLOURS[0], "o", 2),
    "held_out_carrier": ("Held-out carriers", COLOURS[4], "^", 2.4),
    "fitted": ("Fitted", COLOURS[6], "x", 3.2),
}


def plot_measurement(measured: Measurement, title: str | None = None) -> Figure:
    """Voltage and efficiency against input power, coloured by the load."""
    shown = measured[np.arange(0, len(measured), -(-len(measured) // _MAX_DOTS))]
    figure, panels = new_figure(3.0, 1, 2, sharex=True)
    loads = LogNorm(shown.load_ohm.min() / 1.1, shown.load_ohm.max() * 1.1)
    size = 4 if len(shown) > 300 else 12
    for axes, values in zip(panels, (shown.output_v, 100 * shown.efficiency), strict=True):
        dots = axes.scatter(
            shown.input_dbm, values, size, shown.load_ohm, cmap=COLOUR_MAP, norm=loads, linewidths=0
        )
        axes.set_ylim(bottom=0)
        label(axes.xaxis, INPUT_POWER)
    label_si(panels[0].yaxis, "Output voltage", "V")
    label(panels[1].yaxis, "Efficiency (%)")
    label_si(colorbar(dots, panels).yaxis, "Load", "Ω")
    return finish(figure, title)


def plot_calibration(report: CalibrationReport, title: str | None = None) -> Figure:
    """Modelled against measured voltage, and the error against input, carrier and load."""
    figure, (parity, *errors) = new_figure(5.2, 2, 2)
    entries = []
    for use, (name, colour, marker, size) in _SPLITS.items():
        rows = [
            (p.measured_v, p.modelled_v, p.input_dbm, p.carrier_hz, p.load_ohm)
            for p in report.points
            if p.use == use and p.modelled_v is not None
        ]
        if not rows:
            continue
        measured_v, modelled_v, *conditions = np.array(rows).T
        style: dict[str, Any] = {"color": colour, "marker": marker, "linestyle": "none"}
        style["markeredgewidth"] = 0.7 * (use == "fitted")
        style["markersize"] = 4 if len(report.points) < 300 else size
        parity.plot(measured_v, modelled_v, **style)
        for axes, values in zip(errors, conditions, strict=True):
            axes.plot(values, 100 * (modelled_v / measured_v - 1), **style)
        entries.append((name, legend_key(**style | {"markersize": 5})))
    _label_parity(parity)
    errors[2].set_xscale("log")
    for axes in errors:
        axes.axhline(0, color=NEUTRAL, linewidth=0.8, zorder=1)
        label(axes.yaxis, "Error in voltage (%)")
    label(errors[0].xaxis, INPUT_POWER)
    label_si(errors[1].xaxis, "Carrier", "Hz")
    label_si(errors[2].xaxis, "Load", "Ω")
    _thin_labels(errors[2])
    held_out = report.held_out_error
    summary = (
        f"Held out: {held_out.median:.1%} at the median, {held_out.p90:.1%} at the 90th percentile"
    )
    return finish(figure, f"{title}. {summary}" if title else summary, entries[::-1])


def _label_parity(axes: Axes) -> None:
    axes.set(xscale="log", yscale="log")
    low, high = axes.get_xlim()
    limits = low / 1.2, high * 1.2
    axes.plot(limits, limits, color=NEUTRAL, linewidth=0.8, zorder=1)
    bottom, top = axes.get_ylim()
    axes.set(xlim=limits, ylim=(min(limits[0], bottom), max(limits[1], top)))
    label_si(axes.xaxis, "Measured voltage", "V")
    label_si(axes.yaxis, "Modelled voltage", "V")
    _thin_labels(axes)


def _thin_labels(axes: Axes) -> None:
    """Over a wide range, label only whole decades: ticks at 1, 2 and 5 would overlap."""
    low, high = axes.get_xlim()
    if high > 30 * low:
        axes.xaxis.set_major_locator(LogLocator(numticks=6))
