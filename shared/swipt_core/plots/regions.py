"""Rate-power regions with their spread under fading, and a mark on each point in doubt."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from swipt_core.errors import InputError
from swipt_core.plots.figure import LegendEntry, finish, legend_key, new_figure, say_empty
from swipt_core.plots.scales import label, label_si, needs_log
from swipt_core.plots.signals import add_remarks, frame_remark
from swipt_core.plots.style import NEUTRAL, series_style
from swipt_core.regions.draws import ENOUGH_DRAWS
from swipt_core.regions.results import Curve, RegionPoint, RegionResult
from swipt_core.regions.scheme import Scheme, all_schemes
from swipt_core.regions.settings import SchemeName

RateUnit = Literal["bit", "bit_per_s"]
PowerScale = Literal["auto", "log"]

# More bands than this hide one another.
_MAX_BANDS = 5
_SPREAD_BAR: dict[str, Any] = {
    "linewidth": 0.7,
    "markersize": 4,
    "markeredgewidth": 0.7,
    "zorder": 1.8,
}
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
        spreads = [(each.p10, each.p90) for point in self.points if (each := point.percentiles)]
        # The 10th and 90th percentiles as [points, 2], or empty.
        self.spread_w = np.array([[end.power_w for end in ends] for ends in spreads])
        spread_bit = np.array([[end.rate_bit for end in ends] for ends in spreads])
        self.rate_spread = spread_bit * symbols_per_unit


def plot_regions(
    regions: Sequence[tuple[str, RegionResult]],
    rate_unit: RateUnit = "bit",
    title: str | None = None,
    power_scale: PowerScale = "auto",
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
    faded = [boundary for boundary in drawn if boundary.spread_w.size]
    banded = faded if len(faded) <= _MAX_BANDS and any(len(b.points) > 1 for b in faded) else []
    entries += _draw_spread_bars(axes, faded, has_bands=bool(banded))
    entries += _draw_standard_errors(axes, [each for each in drawn if not each.spread_w.size])
    entries += _mark_unreliable(axes, drawn)
    total = sum(len(curve.points) for _, result in regions for curve in result.curves)
    if skipped := total - sum(len(boundary.points) for boundary in drawn):
        entries.append((f"Not shown: {skipped} failed or infeasible", legend_key()))
    _set_axes(axes, drawn, rate_unit, power_scale)
    for boundary in banded:
        _draw_band(axes, boundary, len(banded))
    for boundary in filter(_starts_at_most_power, drawn):
        style = {name: boundary.style[name] for name in ("color", "linestyle", "linewidth")}
        axes.hlines(boundary.powers_w[0], axes.get_xlim()[0], boundary.rates[0], **style)
    remarks = frame_remark([point for boundary in drawn for point in boundary.points])
    if axes.get_yscale() == "log" and axes.dataLim.y0 < 0:
        remarks.append("Negative powers lie below this logarithmic axis")
    add_remarks(figure, [*_fading_remarks([result for _, result in regions], drawn), *remarks])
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
        region = f"the region '{name}'" if name else "this region"
        raise InputError(
            f"{region} has no symbol duration and so no rate in bit/s: plot it in bit per symbol",
            ("rate_unit",),
        )
    return 1 / result.symbol_duration_s


def _starts_at_most_power(boundary: _Boundary) -> bool:
    """Whether the first point has the maximum power, so that the curve is flat down to zero rate.

    That is known if its rate constraint is slack, or if the rates are evenly spaced up to capacity.
    """
    required = [point.required_bit for point in boundary.points]
    is_slack = boundary.rates[0] > (required[0] + 0.01) * boundary.symbols_per_unit
    even = np.linspace(required[0], boundary.capacity_bit, len(required))
    return bool(is_slack or (len(required) > 2 and np.allclose(required, even, atol=1e-3)))


def _fading_remarks(results: list[RegionResult], boundaries: list[_Boundary]) -> list[str]:
    counts = sorted({result.realizations for result in results if result.realizations})
    if not (counts and boundaries):
        return []
    count = f"{counts[0]:,}" + f" to {counts[-1]:,}" * (len(counts) > 1)
    remark = f"Under fading, means of {count} draws"
    if not any(boundary.spread_w.size for boundary in boundaries):
        return [remark]
    caution = [f"{counts[0]} draws are too few to trust the percentiles"]
    remark += ". Percentiles of rate and power are taken separately"
    return [remark, *caution * (counts[0] < ENOUGH_DRAWS)]


def _draw_spread_bars(
    axes: Axes, boundaries: list[_Boundary], has_bands: bool
) -> list[LegendEntry]:
    """Bars for the rate at each curve's end, and for the power where no band shows it.

    `errorbar` would not do, since the mean of a skewed distribution can lie outside its bar.
    """
    for place, boundary in enumerate(boundaries):
        rates, bar = boundary.rates, _SPREAD_BAR | {"color": boundary.style["color"]}
        if has_bands:
            axes.update_datalim([(rates[0], power_w) for power_w in boundary.spread_w.flat])
        if not has_bands or np.ptp(rates) <= 0.02 * rates[-1]:
            # The schemes share their mean rates, so each curve has its bar at another point.
            at = (2 * place + 1) * len(rates) // (2 * len(boundaries))
            axes.plot([rates[at]] * 2, boundary.spread_w[at], marker="_", **bar)
        axes.plot(boundary.rate_spread[-1], [boundary.powers_w[-1]] * 2, marker="|", **bar)
    if not boundaries:
        return []
    key = {"markersize": 10, "markeredgewidth": 0.7, "color": NEUTRAL}
    band = Patch(facecolor="0.88", edgecolor="0.5", linewidth=0.5)
    return [
        ("Power, 10th to 90th percentile", band if has_bands else legend_key(marker="|", **key)),
        ("Last point's rate, 10th to 90th percentile", legend_key(marker="_", **key)),
    ]


def _draw_band(axes: Axes, boundary: _Boundary, band_count: int) -> None:
    """From the 10th to the 90th percentile of power, as far as the curve goes."""
    rates, spread_w, colour = boundary.rates, boundary.spread_w, boundary.style["color"]
    if _starts_at_most_power(boundary):
        rates, spread_w = np.r_[axes.get_xlim()[0], rates], np.r_[spread_w[:1], spread_w]
    alpha = 0.16 / band_count**0.8
    axes.fill_between(rates, *spread_w.T, color=colour, alpha=alpha, linewidth=0, zorder=1)
    edge = {"color": colour, "linestyle": boundary.style["linestyle"], "linewidth": 0.6}
    axes.plot(rates, spread_w, **edge, zorder=1.5)


def _draw_standard_errors(axes: Axes, boundaries: list[_Boundary]) -> list[LegendEntry]:
    """For results of the releases that kept no percentiles."""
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
    key = legend_key(marker="|", markersize=9, color=NEUTRAL)
    return [("Standard error of the mean, not the spread", key)]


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


def _set_axes(
    axes: Axes, boundaries: list[_Boundary], rate_unit: RateUnit, power_scale: PowerScale
) -> None:
    if rate_unit == "bit_per_s" and needs_log([max(boundary.rates) for boundary in boundaries]):
        axes.set_xscale("log")
        axes.set_xlim(axes.get_xlim())
    else:
        axes.set_xlim(0, 1.03 * axes.dataLim.x1 if axes.dataLim.x1 > 0 else 1)
    peaks_w = [max(boundary.powers_w) for boundary in boundaries]
    if needs_log(peaks_w) or (power_scale == "log" and max(peaks_w, default=0) > 0):
        axes.set_yscale("log")
        # A replay or a weak draw may harvest next to nothing. Its line then runs off the bottom.
        least_w = min(w for boundary in boundaries for w in boundary.powers_w if w > 0)
        floor_w = least_w / (1000 if any(each.spread_w.size for each in boundaries) else 10)
        lowest_w = (
            axes.dataLim.y0 if axes.dataLim.y0 > 0 else min(axes.dataLim.minposy, least_w / 10)
        )
        axes.set_ylim(max(lowest_w, floor_w) / 1.5, 1.5 * axes.dataLim.y1)
    else:
        low_w, high_w = min(axes.dataLim.y0, 0), max(axes.dataLim.y1, 0)
        margin_w = 0.06 * (high_w - low_w) or 1
        axes.set_ylim(low_w and low_w - margin_w, high_w + margin_w)
        if low_w < 0:
            axes.axhline(0, color="0.5", linewidth=0.6, zorder=1)
        for line in axes.lines:
            line.set(clip_on=False, in_layout=False)
    if rate_unit == "bit":
        label(axes.xaxis, "Rate (bit/symbol)")
    else:
        label_si(axes.xaxis, "Rate", "bit/s")
    label_si(axes.yaxis, "Harvested power", "W")
    if not boundaries:
        say_empty(axes, "No feasible point")
