"""A constellation diagram, and its rate and power beside Scheme II's boundary and square QAM."""

from itertools import pairwise
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from swipt_core.constellations.results import ConstellationResult, StandardQam
from swipt_core.plots.figure import SMALL_PT, LegendEntry, finish, legend_key, new_figure
from swipt_core.plots.scales import label, label_si
from swipt_core.plots.style import COLOURS, NEUTRAL

View = Literal["both", "constellation", "region"]

_OWN, _REGION, _QAM = COLOURS[1], COLOURS[0], COLOURS[2]
# In points², for a panel of half the figure's width.
_TOTAL_AREA, _LARGEST_AREA = 700.0, 120.0


def plot_constellation(result: ConstellationResult, view: View = "both") -> Figure:
    is_pair = view == "both"
    figure, panels = new_figure(3.1 if is_pair else 4.4, columns=2 if is_pair else 1)
    entries = []
    if view != "region":
        entries += _draw_points(panels[0], result, 1.0 if is_pair else 2.5)
    if view != "constellation":
        entries += _draw_region(panels[-1], result)
    share = result.share_of_region
    reached = "" if share is None else f": {share:.1%} of Scheme II".replace("%", " %")
    return finish(figure, f"{_name(result)} at {result.rate_bit:.4g} bit{reached}", entries)


def _name(result: ConstellationResult) -> str:
    return f"{result.order}-{result.family.upper()}"


def _draw_points(axes: Axes, result: ConstellationResult, zoom: float) -> list[LegendEntry]:
    points, probabilities = result.points_sqrt_w(), result.probabilities()
    areas = zoom * probabilities * min(_TOTAL_AREA, _LARGEST_AREA / probabilities.max())
    for ring in result.rings:
        axes.add_patch(Circle((0, 0), ring.radius_sqrt_w, fill=False, color="0.75", linewidth=0.4))
    outline: dict[str, Any] = {"edgecolors": "white", "linewidths": 0.3}
    axes.scatter(points.real, points.imag, areas, _OWN, alpha=0.65, zorder=2, **outline)
    # A rare point's area is too small to see.
    axes.scatter(points.real, points.imag, 0.5 * zoom, "0.15", linewidths=0, zorder=3)
    reach = 1.15 * float(np.abs([points.real, points.imag]).max()) or 1.0
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    label(axes.xaxis, "In-phase (√W)")
    label(axes.yaxis, "Quadrature (√W)")
    return [("Area: probability", legend_key(marker="o", color=_OWN, alpha=0.65))]


def _draw_region(axes: Axes, result: ConstellationResult) -> list[LegendEntry]:
    boundary = sorted((point.rate_bit, point.power_w) for point in result.region)
    if result.region_power_w is not None and boundary and result.rate_bit > boundary[0][0]:
        boundary = sorted([*boundary, (result.rate_bit, result.region_power_w)])
    flat = [(0.0, power_w) for _, power_w in boundary[:1]]
    qam = [(each.rate_bit, each.power_w) for each in result.standard_qam]
    own = [(result.rate_bit, result.power_w)]
    series: list[tuple[str, list[tuple[float, float]], dict[str, Any]]] = [
        ("Scheme II", flat + boundary, {"color": _REGION, "linewidth": 1.3}),
        ("Square QAM", qam, {"color": _QAM, "marker": "s", "markersize": 4, "linestyle": "none"}),
        (_name(result), own, {"color": _OWN, "marker": "*", "markersize": 10, "linestyle": "none"}),
    ]
    if not result.replay.agrees:
        replayed = [(result.replay.rate_bit, result.replay.power_w)]
        style = {"color": "black", "marker": "x", "linestyle": "none"}
        series.append(("Replay disagrees", replayed, style))
    entries: list[LegendEntry] = [
        (name, axes.plot(*np.transpose(pairs), clip_on=False, in_layout=False, **style)[0])
        for name, pairs, style in series
        if pairs
    ]
    lowest_w, highest_w = min(axes.dataLim.y0, 0.0), max(axes.dataLim.y1, 0.0)
    margin_w = 0.08 * (highest_w - lowest_w) or 1.0
    axes.set_xlim(0, 1.08 * axes.dataLim.x1 or 1)
    axes.set_ylim(lowest_w and lowest_w - margin_w, highest_w + margin_w)
    if lowest_w:
        axes.axhline(0, color=NEUTRAL, linewidth=0.6)
    _label_orders(axes, result.standard_qam)
    label(axes.xaxis, "Rate (bit/symbol)")
    label_si(axes.yaxis, "Harvested power", "W")
    return entries


def _label_orders(axes: Axes, standards: list[StandardQam]) -> None:
    """Labels each QAM point with its order. Points that nearly coincide share one label."""
    (bottom_w, top_w), width = axes.get_ylim(), axes.get_xlim()[1]
    height = top_w - bottom_w
    groups = [[first] for first in standards[:1]]
    for last, each in pairwise(standards):
        dx, dy = (each.rate_bit - last.rate_bit) / width, (each.power_w - last.power_w) / height
        if max(abs(dx), abs(dy)) >= 0.07:
            groups.append([])
        groups[-1].append(each)
    for group in groups:
        lowest = min(group, key=lambda each: each.power_w)
        is_low = lowest.power_w - bottom_w < 0.3 * height
        axes.annotate(
            "\n".join(str(each.order) for each in group),
            (float(np.mean([each.rate_bit for each in group])), lowest.power_w),
            (0, 7 if is_low else -7),
            textcoords="offset points",
            ha="center",
            va="bottom" if is_low else "top",
            fontsize=SMALL_PT - 1,
            color=NEUTRAL,
        )
