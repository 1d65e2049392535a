"""A region point's input distribution, its policy by state, and the solver's convergence."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from swipt_core.plots.figure import (
    GIVEN_AXES,
    SMALL_PT,
    LegendEntry,
    colorbar,
    empty_figure,
    finish,
    legend_key,
    new_figure,
    say_empty,
    set_heading,
)
from swipt_core.plots.scales import label, label_log, label_si, needs_log, si_text
from swipt_core.plots.style import COLOUR_MAP, COLOURS, NEUTRAL, series_style
from swipt_core.regions.results import PointDetail, RegionPoint, ScheduleMode
from swipt_core.schema import FloatArray

AMPLITUDE = "Transmit amplitude (√W)"
NO_SIGNAL = "No signal: the point failed, is infeasible or is a mean over fading"
# Below this a probability is the solver's rounding, or too rare to matter.
_MIN_PROBABILITY = 1e-5
_MAX_PANELS = 6
_UNVISITED_COLOUR = "0.85"


def plot_distributions(
    points: Sequence[tuple[str, PointDetail]], title: str | None = None
) -> Figure:
    """The probability of each amplitude in each mode, averaged over the states."""
    signals = [(_flagged(name, detail), detail) for name, detail in points if detail.distribution]
    entries: list[LegendEntry] = []
    if 0 < len(signals) <= _MAX_PANELS:
        figure, axes = _stem_panels(signals)
    elif signals:
        figure, (axes,) = new_figure(3.9)
        for index, (name, each) in enumerate(signals):
            masses = _support(each.amplitudes_sqrt_w, each.distribution, each.state_distribution)
            (dots,) = axes.semilogy(*masses, **series_style(index, linestyle="none"))
            entries.append((name, dots))
        label_log(axes.yaxis, "Probability")
    else:
        figure, (axes,) = new_figure(3.6)
        say_empty(axes, NO_SIGNAL)
    label(axes.xaxis, AMPLITUDE)
    return finish(figure, title, entries, frame_remark([detail for _, detail in signals]))


def plot_policy(detail: PointDetail, title: str | None = None) -> Figure:
    """Each mode's distribution in each state, beside the share of time spent in that state."""
    if not (detail.distribution and detail.state_distribution):
        reason = "This harvester has no states" if detail.distribution else NO_SIGNAL
        return empty_figure(3.8, reason, title)
    modes, voltages_v = _modes_or_whole(detail), detail.state_voltages_v
    figure, panels = new_figure(
        1.6 + 2.2 * len(modes), len(modes), 2, sharey=True, width_ratios=(3.2, 1)
    )
    for index, (mode, axes, side) in enumerate(zip(modes, panels[::2], panels[1::2], strict=True)):
        mesh = _draw_policy(axes, detail, mode)
        side.barh(voltages_v, mode.state_distribution, np.diff(voltages_v)[0], color=COLOURS[index])
        axes.set_ylim(bottom=0)
        label_si(axes.yaxis, "Load voltage", "V")
        if isinstance(mode, ScheduleMode):
            axes.set_title(mode_name(index, mode), loc="left", fontsize=SMALL_PT)
    bar = colorbar(mesh, panels[0], location="top", extend="min", aspect=35)
    label_log(bar.xaxis, "Probability of the amplitude in that state")
    label(panels[-2].xaxis, AMPLITUDE)
    label(panels[-1].xaxis, "Share of time")
    entries: list[LegendEntry] = []
    if min(min(mode.state_distribution) for mode in modes) < _MIN_PROBABILITY:
        key = legend_key(marker="s", markersize=8, color=_UNVISITED_COLOUR)
        entries.append(("State hardly ever visited", key))
    return finish(figure, title, entries, point_remarks(detail))


def plot_convergence(points: Sequence[tuple[str, PointDetail]], title: str | None = None) -> Figure:
    """Power at each step of the solver. Hollow markers are relaxed problems, which may overshoot.

    They would hide the progress of the feasible iterates, so those get a second panel.
    """
    relaxes = any(step.inner for _, detail in points for step in detail.trace)
    figure, (axes, *close_ups) = new_figure(3.6 + 1.6 * relaxes, 1 + relaxes, sharex=True)
    traced = [(index, name, detail) for index, (name, detail) in enumerate(points) if detail.trace]
    entries: list[LegendEntry] = []
    for index, name, detail in traced:
        power_w = np.array([step.power_w for step in detail.trace])
        feasible = np.array([step.inner == 0 for step in detail.trace])
        style = series_style(index, markersize=4.5, linewidth=1.0)
        axes.plot(power_w, markerfacecolor="white", **style)
        filled = series_style(index, markersize=4.5, linestyle="none")
        axes.plot(np.flatnonzero(feasible), power_w[feasible], **filled)
        for close_up in close_ups:
            close_up.plot(np.flatnonzero(feasible), power_w[feasible], **style)
        entries.append((_flagged(name, detail), legend_key(**style)))
    for close_up in close_ups:
        label_si(close_up.yaxis, "Feasible points", "W")
        for name, fill in (("Feasible point", NEUTRAL), ("Relaxed problem", "white")):
            entries.append((name, legend_key(marker="o", color=NEUTRAL, markerfacecolor=fill)))
    if needs_log([max(step.power_w for step in detail.trace) for _, _, detail in traced]):
        axes.set_yscale("log")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    label([axes, *close_ups][-1].xaxis, "Iteration")
    label_si(axes.yaxis, "Harvested power", "W")
    if not traced:
        say_empty(axes, "No trace: only Scheme II is solved by iteration")
    return finish(figure, title, entries)


def frame_remark(points: Sequence[RegionPoint]) -> list[str]:
    frames_s = {point.frame_s for point in points if point.frame_s}
    if not frames_s:
        return []
    length = f"{'up to ' * (len(frames_s) > 1)}{si_text(max(frames_s), 's', 3)}"
    return [f"Where modes take turns, the average-power limit holds over a frame of {length}"]


def point_remarks(detail: PointDetail) -> list[str]:
    return [*frame_remark([detail]), *(f"Warning: {each}" for each in point_warnings(detail))]


def add_remarks(figure: Figure, remarks: Sequence[str]) -> None:
    """Small print over the first panel. In the legend, it would force a single column."""
    if remarks:
        axes = GIVEN_AXES.get() or figure.axes[0]
        axes.set_title("\n".join(remarks), loc="right", fontsize=SMALL_PT - 1, color="0.35")


def mode_name(index: int, mode: ScheduleMode) -> str:
    sent, harvested = (si_text(each, "W", 3) for each in (mode.average_power_w, mode.power_w))
    return (
        f"{_mode_share(index, mode)}, {mode.rate_bit:.2f} bit, sends {sent}, harvests {harvested}"
    )


def draw_stems(
    axes: Axes, amplitudes: list[float], distribution: ArrayLike, shares: list[float], index: int
) -> None:
    used, probability = _support(amplitudes, distribution, shares)
    style = series_style(index, linestyle="none", clip_on=False)
    axes.vlines(used, 0, probability, color=style["color"], linewidth=1.0)
    axes.plot(used, probability, **style)
    axes.update_datalim([(0, 0), (amplitudes[-1], 0)])
    axes.autoscale()


def _mode_share(index: int, mode: ScheduleMode) -> str:
    return f"Mode {index + 1}: {100 * mode.share:.3g} % of the time"


def _modes_or_whole(detail: PointDetail) -> Sequence[ScheduleMode | PointDetail]:
    return detail.schedule.modes if detail.schedule and detail.frame_s else [detail]


def _stem_panels(signals: list[tuple[str, PointDetail]]) -> tuple[Figure, Axes]:
    """A panel for each mode, as overlaid mass points are hard to read. Returns the lowest."""
    modes = [
        (f"{name}. {_mode_share(n, mode)}" if isinstance(mode, ScheduleMode) else name, index, mode)
        for index, (name, detail) in enumerate(signals)
        for n, mode in enumerate(_modes_or_whole(detail))
    ]
    figure, panels = new_figure(1.6 + 0.9 * len(modes), len(modes), sharex=True)
    for axes, (name, index, mode) in zip(panels, modes, strict=True):
        amplitudes = signals[index][1].amplitudes_sqrt_w
        draw_stems(axes, amplitudes, mode.distribution, mode.state_distribution, index)
        axes.set_ylim(0, 1.1 * axes.dataLim.y1)
        label(axes.yaxis, "Probability")
        set_heading(figure, axes.set_title("", loc="left", fontsize=SMALL_PT + 1), name)
    figure.align_ylabels(panels)
    return figure, panels[-1]


def _support(
    amplitudes: list[float], distribution: ArrayLike, shares: list[float]
) -> tuple[FloatArray, FloatArray]:
    """The amplitudes in use and their probabilities, averaged over the states by `shares`."""
    probability = np.array(distribution)
    if probability.ndim == 2:
        probability = shares @ probability
    used = probability >= _MIN_PROBABILITY
    return np.array(amplitudes)[used], probability[used]


def _draw_policy(axes: Axes, detail: PointDetail, mode: ScheduleMode | PointDetail) -> QuadMesh:
    unvisited = np.array(mode.state_distribution) < _MIN_PROBABILITY
    shape = (len(unvisited), len(detail.amplitudes_sqrt_w))
    least = 10 * _MIN_PROBABILITY
    policy = np.broadcast_to(np.maximum(mode.distribution, least), shape)
    mesh = axes.pcolormesh(
        detail.amplitudes_sqrt_w,
        detail.state_voltages_v,
        np.where(unvisited[:, None], np.nan, policy),
        shading="nearest",
        norm=LogNorm(least, 1.0),
        cmap=colormaps[COLOUR_MAP].with_extremes(bad=_UNVISITED_COLOUR),
        rasterized=True,
    )
    axes.grid(False)
    return mesh


def point_warnings(detail: PointDetail) -> list[str]:
    found = ["inaccurate point"] if detail.status == "inaccurate" else []
    if detail.replay is not None and not detail.replay.agrees:
        found.append("replay disagrees")
    return found


def _flagged(name: str, detail: PointDetail) -> str:
    return f"{name} ({', '.join(found)})" if (found := point_warnings(detail)) else name
