"""Rate-power regions, with a mark on each point that is inaccurate or that replay contradicts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swipt_core.errors import InputError
from swipt_core.plots.figure import LegendEntry, finish, legend_key, new_figure, say_empty
from swipt_core.plots.scales import label, label_si, needs_log
from swipt_core.plots.signals import add_remarks, frame_remark
from swipt_core.plots.style import NEUTRAL, series_style
from swipt_core.regions.results import Curve, RegionPoint, RegionResult
from swipt_core.regions.scheme import Scheme, all_schemes
from swipt_core.regions.settings import SchemeName

RateUnit = Literal["bit", "bit_per_s"]

_OUTLINE = {"markerfacecolor": "none", "markersize": 8, "markeredgewidth": 0.9}
_ERROR_BARS: dict[str, Any] = {"fmt": "none", "elinewidth": 0.6, "capsize": 1.5, "capthick": 0.6}
_INACCURATE, _DISAGREES = "Inaccurate point", "Replay disagrees"
_FROM_EMPTY, _FROM_STATIONARY = "Replayed power, empty start", "Replayed power, stationary start"
_MARKS: dict[str, dict[str, Any]] = {
    _INACCURATE: {"marker": "s", **_OUTLINE},
    _DISAGREES: {"marker": "o", **_OUTLINE},
    _FROM_EMPTY: {"marker": "x", "markersize": 6},
    _FROM_STATIONARY: {"marker": "+", "markersize": 7.5},
}


class _Boundary:
    """The points of one curve that have a rate and a power, in order of required rate."""

    def __init__(
        self, curve: Curve, capacity_bit: float, symbols_per_unit: float, style: dict[str, Any]
    ) -> None:
        self.capacity_bit, self.symbols_per_unit, self.style = capacity_bit, symbols_per_unit, style
        ordered = sorted(curve.points, key=lambda point: point.required_bit)
        solved = [point for point in ordered if point.status in ("optimal", "inaccurate")]
        self.points = [point for point in solved if None not in (point.rate_bit, point.power_w)]
        self.rates = np.array([point.rate_bit for point in self.points]) * symbols_per_unit
        self.powers_w = np.array([point.power_w for point in self.points])


def plot_regions(
    regions: Sequence[tuple[str, RegionResult]],
    rate_unit: RateUnit = "bit",
    title: str | None = None,
) -> Figure:
    """Dashes tell the schemes apart. Colours tell the regions apart, or the schemes of just one."""
    figure, (axes,) = new_figure(3.9)
    styles, entries = _styles(regions)
    boundaries = []
    for index, (name, result) in enumerate(regions):
        for curve in result.curves:
            scale, style = _symbols_per_unit(name, result, rate_unit), styles[index, curve.scheme]
            boundaries.append(_Boundary(curve, result.capacity_bit, scale, style))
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
    schemes = _schemes({curve.scheme for _, result in regions for curve in result.curves})
    styles = {
        (index, scheme.name): series_style(scheme.place if len(regions) == 1 else index)
        | ({"linestyle": scheme.dashes} if len(schemes) > 1 else {})
        for index in range(len(regions))
        for scheme in schemes
    }
    if len(regions) == 1:
        return styles, [(scheme.label, legend_key(**styles[0, scheme.name])) for scheme in schemes]
    solid = {"linestyle": "-"} if len(schemes) > 1 else {}
    entries: list[LegendEntry] = [
        (name, legend_key(**series_style(index, **solid)))
        for index, (name, _) in enumerate(regions)
    ]
    for scheme in schemes:
        key = legend_key(color=NEUTRAL, linestyle=scheme.dashes) if solid else legend_key()
        entries.append((scheme.label, key))
    return styles, entries


def _schemes(names: set[SchemeName]) -> list[Scheme]:
    """A scheme from a plugin that only the server has goes last, as a copy fit only for drawing."""
    known = all_schemes()
    schemes = [scheme for scheme in known.values() if scheme.name in names]
    last = max(known.values(), key=lambda scheme: scheme.place)
    for place, name in enumerate(sorted(names - set(known)), last.place + 1):
        schemes.append(replace(last, name=name, label=name, place=place, dashes=(0, (place, 2))))
    return schemes


def _symbols_per_unit(name: str, result: RegionResult, rate_unit: RateUnit) -> float:
    """1 for bit per symbol, or the symbol rate for bit/s."""
    if rate_unit == "bit":
        return 1.0
    if result.symbol_duration_s is None:
        raise InputError(
            f"the region '{name}' has no symbol duration and so no rate in bit/s: "
            "plot it in bit per symbol",
            ("rate_unit",),
        )
    return 1 / result.symbol_duration_s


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
    has_errors = False
    for boundary in boundaries:
        xerr = [(point.rate_se_bit or 0) * boundary.symbols_per_unit for point in boundary.points]
        yerr = [point.power_se_w or 0 for point in boundary.points]
        if any(xerr) or any(yerr):
            style = _ERROR_BARS | {"ecolor": boundary.style["color"]}
            axes.errorbar(boundary.rates, boundary.powers_w, yerr, xerr, **style)
            has_errors = True
    if not has_errors:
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
