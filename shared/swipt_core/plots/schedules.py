"""A time-sharing schedule: the load voltage over one frame, and each mode's transient and input."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swipt_core.plots.figure import empty_figure, finish, legend_key, new_figure
from swipt_core.plots.scales import label, label_si
from swipt_core.plots.signals import AMPLITUDE, NO_SIGNAL, draw_stems, mode_name, point_remarks
from swipt_core.plots.style import COLOURS, NEUTRAL
from swipt_core.regions.results import PointDetail, VoltageSample

_BAND_ALPHA = 0.25


def plot_schedule(detail: PointDetail, title: str | None = None) -> Figure:
    """A signal that never switches has no frame, and is shown from an empty capacitor."""
    schedule = detail.schedule
    if schedule is None or schedule.frame_s is None or not detail.state_voltages_v:
        absent = "This result has no schedule" if detail.distribution else NO_SIGNAL
        reason = "This harvester has no load voltage" if schedule else absent
        return empty_figure(3.6, reason, title)
    modes, symbol_s = schedule.modes, schedule.frame_s / schedule.frame_symbols
    switches = len(modes) > 1
    figure, panels = new_figure(3.8 + 1.8 * switches, 2 + switches, len(modes))
    starts, stems = panels[-2 * len(modes) : -len(modes)], panels[-len(modes) :]
    top_v = 1.08 * max(sample.high_v for mode in modes for sample in mode.voltages) or 1.0
    for index, (mode, start, stem) in enumerate(zip(modes, starts, stems, strict=True)):
        # If modes alternate, a mode's last sample is at its end, long after the transient.
        early = mode.voltages[:-1] if switches and len(mode.voltages) > 2 else mode.voltages
        _draw_voltage(start, early, symbol_s, 0, index)
        since = f"Time in mode {index + 1}" if switches else "Time from an empty capacitor"
        _label_voltage(start, since, top_v)
        draw_stems(
            stem, detail.amplitudes_sqrt_w, mode.distribution, mode.state_distribution, index
        )
        stem.set_ylim(bottom=0)
        label(stem.xaxis, AMPLITUDE if len(modes) < 3 else "Amplitude (√W)")
        label(stem.yaxis, "Probability")
    if switches:
        whole = panels[0]
        whole.set_subplotspec(whole.get_gridspec()[0, :])  # type: ignore[index]
        whole.grid(False)
        for unused in panels[1 : len(modes)]:
            unused.remove()
        for index, mode in enumerate(modes):
            first = sum(earlier.symbols for earlier in modes[:index])
            _draw_voltage(whole, mode.voltages, symbol_s, first, index)
        _label_voltage(whole, "Time in the frame", top_v)
    entries = [(mode_name(n, m), legend_key("-", color=COLOURS[n])) for n, m in enumerate(modes)]
    band = legend_key(marker="s", markersize=8, color=NEUTRAL, alpha=_BAND_ALPHA)
    entries.append(("Voltage: 10th to 90th percentile around the mean", band))
    return finish(figure, title, entries, point_remarks(detail))


def _draw_voltage(
    axes: Axes, samples: list[VoltageSample], symbol_s: float, first: int, index: int
) -> None:
    rows = [(each.symbol, each.mean_v, each.low_v, each.high_v) for each in samples]
    symbol, mean_v, low_v, high_v = np.transpose(rows)
    times_s, colour = (first + symbol) * symbol_s, COLOURS[index]
    axes.fill_between(times_s, low_v, high_v, color=colour, alpha=_BAND_ALPHA, linewidth=0)
    axes.plot(times_s, mean_v, color=colour, linewidth=1.3, clip_on=False)


def _label_voltage(axes: Axes, time: str, top_v: float) -> None:
    axes.set_ylim(0, top_v)
    axes.margins(x=0.01)
    label_si(axes.xaxis, time, "s")
    label_si(axes.yaxis, "Load voltage", "V")
