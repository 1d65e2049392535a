"""Rate-power regions, with a mark on each point that is inaccurate or that replay contradicts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swipt_core.errors import InputError
from swipt_core.plots.figure import LegendEntry, finish, legend_key, new_figure, say_empty
from swipt_core.plots.scales import label, label_si, needs_log
from swipt_core.plots.signals import add_remarks, frame_remark
from swipt_core.plots.style import NEUTRAL, series_style
from swipt_core.regions.results import Curve, RegionPoint, RegionResult
from swipt_core.regions.scheme import all_schemes
from swipt_core.regions.settings import SchemeName

RateUnit = Literal["bit", "bit_per_s"]

_OUTLINE = {"markerfacecolor": "none", "markersize": 8, "markeredgewidth": 0.9}
_INACCURATE, _DISAGREES = "Inaccurate point", "Replay disagrees"
_FROM_EMPTY, _FROM_STATIONARY = "Replayed power, empty start", "Replayed power, stationary start"
_MARKS: dict[str, dict[str, Any]] = {
    _INACCURATE: {"marker": "s", **_OUTLINE},
    _DISAGREES: {"marker": "o", **_OUTLINE},
    _FROM_EMPTY: {"marker": "x", "markersize": 6},
    _FROM_STATIONARY: {"marker": "+", "markersize": 7.5},
}


@dataclass(frozen=True)
class _Boundary:
    """The points of one curve that have a rate and a power, in order of required rate."""

    points: list[RegionPoint]
    rates: list[float]
    powers_w: list[float]
    symbols_per_unit: float
    """1 for bit per symbol, or the symbol rate for bit/s."""
    style: dict[str, Any]
    capacity_bit: float


def plot_regions(
    regions: Sequence[tuple[str, RegionResult]],
    rate_unit: RateUnit = "bit",
    title: str | None = None,
) -> Figure:
    """Dashes tell the schemes apart. Colours tell the regions apart, or the schemes of just one."""
    figure, (axes,) = new_figure(3.9)
    styles, entries = _styles(regions)
    boundaries = [
        _boundary(
            curve, result, _symbols_per_unit(name, result, rate_unit), styles[index, curve.scheme]
        )
        for index, (name, result) in enumerate(regions)
        for curve in result.curves
    ]
    drawn = [boundary for boundary in boundaries if boundary.points]
    for boundary in drawn:
        axes.plot(boundary.rates, boundary.powers_w, **boundary.style)
    entries += _draw_standard_errors(axes, drawn, regions) + _mark_unreliable(axes, drawn)
    total = sum(len(curve.points) for _, result in regions for curve in result.curves)
    if skipped := total - sum(len(boundary.points) for boundary in drawn):
        entries.append((f"Not shown: {skipped} failed or infeasible", legend_key()))
    _set_axes(axes, drawn, rate_unit)
    for boundary in drawn:
        _extend_to_axis(axes, boundary)
    add_remarks(figure, frame_remark([point for boundary in drawn for point in boundary.points]))
    return finish(figure, title or (regions[0][0] if len(regions) == 1 else None), entries)


def _styles(
    regions: Sequence[tuple[str, RegionResult]],
) -> tuple[dict[tuple[int, SchemeName], dict[str, Any]], list[LegendEntry]]:
    """A style for each region and scheme, and the legend that explains them."""
    schemes = _scheme_styles({curve.scheme for _, result in regions for curve in result.curves})
    styles = {
        (index, scheme): series_style(style.place if len(regions) == 1 else index)
        | ({"linestyle": style.dashes} if len(schemes) > 1 else {})
        for index in range(len(regions))
        for scheme, style in schemes.items()
    }
    if len(regions) == 1:
        return styles, [(schemes[name].label, legend_key(**styles[0, name])) for name in schemes]
    solid = {"linestyle": "-"} if len(schemes) > 1 else {}
    entries: list[LegendEntry] = [
        (name, legend_key(**series_style(index, **solid)))
        for index, (name, _) in enumerate(regions)
    ]
    for style in schemes.values():
        key = legend_key(color=NEUTRAL, linestyle=style.dashes) if solid else legend_key()
        entries.append((style.label, key))
    return styles, entries


class _Style(NamedTuple):
    label: str
    place: int
    dashes: Any


def _scheme_styles(names: set[SchemeName]) -> dict[SchemeName, _Style]:
    """A scheme from a plugin that only the server has goes last, labelled with its name."""
    known = all_schemes()
    schemes = {
        s.name: _Style(s.label, s.place, s.dashes) for s in known.values() if s.name in names
    }
    first_free = max(scheme.place for scheme in known.values()) + 1
    for place, name in enumerate(sorted(names - set(known)), first_free):
        schemes[name] = _Style(name, place, (0, (place, 2)))
    return schemes


def _symbols_per_unit(name: str, result: RegionResult, rate_unit: RateUnit) -> float:
    if rate_unit == "bit":
        return 1.0
    if result.symbol_duration_s is None:
        raise InputError(
            f"the region '{name}' has no symbol duration and so no rate in bit/s: "
            "plot it in bit per symbol",
            ("rate_unit",),
        )
    return 1 / result.symbol_duration_s


def _boundary(
    curve: Curve, result: RegionResult, symbols_per_unit: float, style: dict[str, Any]
) -> _Boundary:
    boundary = _Boundary([], [], [], symbols_per_unit, style, result.capacity_bit)
    for point in sorted(curve.points, key=lambda point: point.required_bit):
        solved = point.status in ("optimal", "inaccurate")
        if solved and point.rate_bit is not None and point.power_w is not None:
            boundary.points.append(point)
            boundary.rates.append(point.rate_bit * symbols_per_unit)
            boundary.powers_w.append(point.power_w)
    return boundary


def _extend_to_axis(axes: Axes, boundary: _Boundary) -> None:
    """Extends the curve horizontally to zero rate, if its first point has the maximum power.

    That is known if its rate constraint is slack, or if the rates are evenly spaced up to capacity.
    """
    required = [point.required_bit for point in boundary.points]
    is_slack = boundary.rates[0] > (required[0] + 0.01) * boundary.symbols_per_unit
    even = np.linspace(required[0], boundary.capacity_bit, len(required))
    if is_slack or (len(required) > 2 and np.allclose(required, even, atol=1e-3)):
        style = {name: boundary.style[name] for name in ("color", "linestyle", "linewidth")}
        axes.hlines(boundary.powers_w[0], axes.get_xlim()[0], boundary.rates[0], **style)


def _draw_standard_errors(
    axes: Axes, boundaries: list[_Boundary], regions: Sequence[tuple[str, RegionResult]]
) -> list[LegendEntry]:
    faded = [
        boundary
        for boundary in boundaries
        if any(point.power_se_w or point.rate_se_bit for point in boundary.points)
    ]
    for boundary in faded:
        axes.errorbar(
            boundary.rates,
            boundary.powers_w,
            xerr=[
                (point.rate_se_bit or 0) * boundary.symbols_per_unit for point in boundary.points
            ],
            yerr=[point.power_se_w or 0 for point in boundary.points],
            fmt="none",
            ecolor=boundary.style["color"],
            elinewidth=0.6,
            capsize=1.5,
            capthick=0.6,
        )
    if not faded:
        return []
    draws = {result.realizations for _, result in regions if result.realizations}
    over = f" over {draws.pop():,} draws" if len(draws) == 1 else ""
    return [(f"±1 standard error{over}", legend_key(marker="|", markersize=9, color=NEUTRAL))]


def _mark_unreliable(axes: Axes, boundaries: list[_Boundary]) -> list[LegendEntry]:
    used = set()
    for boundary in boundaries:
        colour = boundary.style["color"]
        marks = defaultdict(list)
        for point, rate in zip(boundary.points, boundary.rates, strict=True):
            for name, marked_w in _marks_of(point):
                marks[name].append((rate, point.power_w, marked_w))
        for name in sorted(marks):
            rates, reported, marked = zip(*marks[name], strict=True)
            is_outline = name in (_INACCURATE, _DISAGREES)
            if not is_outline:
                axes.vlines(rates, reported, marked, color=colour, linewidth=0.5, alpha=0.5)
            style: dict[str, Any] = _MARKS[name] | {"color": "black" if is_outline else colour}
            axes.plot(rates, marked, linestyle="none", label=name, zorder=3, **style)
            used.add(name)
    return [(name, legend_key(color="black", **_MARKS[name])) for name in _MARKS if name in used]


def _marks_of(point: RegionPoint) -> Iterator[tuple[str, float | None]]:
    """Each mark that applies to a point, and the power at which it is drawn."""
    if point.status == "inaccurate":
        yield _INACCURATE, point.power_w
    if point.replay is not None and not point.replay.agrees:
        yield _DISAGREES, point.power_w
        yield _FROM_EMPTY, point.replay.power_w
        if point.replay.stationary is not None:
            yield _FROM_STATIONARY, point.replay.stationary.power_w


def _set_axes(axes: Axes, boundaries: list[_Boundary], rate_unit: RateUnit) -> None:
    if rate_unit == "bit_per_s" and needs_log([max(boundary.rates) for boundary in boundaries]):
        axes.set_xscale("log")
        axes.set_xlim(axes.get_xlim())
    else:
        axes.set_xlim(0, 1.03 * axes.dataLim.x1 if axes.dataLim.x1 > 0 else 1)
    if needs_log([max(boundary.powers_w) for boundary in boundaries]):
        axes.set_yscale("log")
        # A replay may harvest next to nothing. Its line then runs off the bottom.
        least_w = min(w for boundary in boundaries for w in boundary.powers_w if w > 0)
        axes.set_ylim(max(axes.dataLim.y0, least_w / 10) / 1.5, 1.5 * axes.dataLim.y1)
    else:
        axes.set_ylim(0, 1.06 * axes.dataLim.y1 if axes.dataLim.y1 > 0 else 1)
        for line in axes.lines:
            line.set(clip_on=False, in_layout=False)
    if rate_unit == "bit":
        label(axes.xaxis, "Rate (bit/symbol)")
    else:
        label_si(axes.xaxis, "Rate", "bit/s")
    label_si(axes.yaxis, "Harvested power", "W")
    if not boundaries:
        say_empty(axes, "No feasible point")
