"""A sweep as curves, a heat map or a Smith chart."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from numpy.typing import NDArray

from swipt_core.circuits.wiring.antenna import reflection_of
from swipt_core.errors import InputError
from swipt_core.plots.figure import SMALL_PT, LegendEntry, colorbar, finish, legend_key, new_figure
from swipt_core.plots.scales import INPUT_POWER, label, label_si, needs_log, si_text
from swipt_core.plots.style import COLOUR_MAP, COLOURS, NEUTRAL, series_style
from swipt_core.schema import FloatArray
from swipt_core.sweeps.table import AXES, BISTABLE, QUANTITIES, SweepTable

_NAMES = {
    "input_dbm": (INPUT_POWER, "dBm"),
    "carrier_hz": ("Carrier", "Hz"),
    "load_ohm": ("Load", "Ω"),
    "temperature_c": ("Temperature (°C)", "°C"),
    "output_v": ("Output voltage", "V"),
    "power_w": ("Load power", "W"),
    "efficiency": ("Efficiency (%)", ""),
    "return_loss_db": ("Return loss (dB)", ""),
}
_PREFIXED = ("Hz", "Ω", "V", "W")
_MAX_CURVE_POINTS, _MAX_CELLS = 2000, 400
_MARK: dict[str, Any] = {"color": NEUTRAL, "markersize": 5}
_BISTABLE_MARK: dict[str, Any] = _MARK | {"marker": "o", "markerfacecolor": "white"}
_MISSING_MARK: dict[str, Any] = _MARK | {"marker": "x"}
_MATCH_MARK: dict[str, Any] = _MARK | {"marker": "*", "markersize": 9}

_Series = dict[str, NDArray[Any]]
"""The table's columns along one axis, and that axis's values under its name."""


def plot_sweep_curves(table: SweepTable, along: str | None, title: str | None = None) -> Figure:
    """Output, power, efficiency and return loss along one axis; the longest if none is given."""
    along = along or _longest(table)
    figure, panels = new_figure(4.8, 2, 2, sharex=True)
    curves, entries = _chosen_series(table, along)
    powers_w = np.concatenate([series["power_w"] for series in curves])
    for axes, name in zip(panels, QUANTITIES, strict=True):
        for index, series in enumerate(curves):
            _draw_series(axes, series[along], series, name, index)
        if name == "power_w" and needs_log(powers_w[powers_w > 0].tolist()):
            axes.set_yscale("log", nonpositive="mask")
        else:
            axes.set_ylim(bottom=0)
        if _is_logarithmic(table, along):
            axes.set_xscale("log")
        elif along not in table.swept:
            axes.set_xticks(curves[0][along])
        _label(axes.yaxis, name)
    for axes in panels[2:]:
        _label(axes.xaxis, along)
    if "output_v_p5" in table.columns:
        band = legend_key("-", color=NEUTRAL, alpha=0.2, linewidth=7)
        entries.append(("5th to 95th percentile of the draws", band))
    statuses = np.concatenate([series["status"] for series in curves])
    entries += _mark_entries(statuses, "bistable, on a falling input")
    figure.align_ylabels(panels)
    return finish(figure, _title(table, title, table.swept or [along]), entries)


def plot_sweep_map(table: SweepTable, quantity: str, title: str | None = None) -> Figure:
    """One quantity over the two longest axes, at the first value of any other."""
    if len(table.swept) < 2:
        raise InputError("A map needs a sweep along two axes. Use view=curves.", ("view",))
    shown = sorted(table.swept[:2], key=lambda name: (AXES.index(name) + 1) % len(AXES))
    picks = [_subsample(table.axes[name], _MAX_CELLS) if name in shown else [0] for name in AXES]
    x, y = (table.axes[name][picks[AXES.index(name)]] for name in shown)
    cells = (table.columns[name][np.ix_(*picks)] for name in (quantity, "status"))
    values, statuses = (np.moveaxis(c, AXES.index(shown[0]), -1).reshape(-1, len(x)) for c in cells)
    figure, (axes,) = new_figure(4.2)
    axes.grid(False)
    edges = [_edges(at, _is_logarithmic(table, n)) for at, n in zip((x, y), shown, strict=True)]
    mesh = axes.pcolormesh(*edges, _scaled(quantity, values), cmap=COLOUR_MAP, rasterized=True)
    size = float(np.clip(150 / max(len(x), len(y)), 0.5, 5))
    for where, mark in _marks(statuses):
        rows, columns = np.nonzero(where)
        sized: dict[str, Any] = mark | {"markersize": size}
        axes.plot(x[columns], y[rows], linestyle="none", **sized)
    xscale, yscale = ("log" if _is_logarithmic(table, name) else "linear" for name in shown)
    axes.set(xscale=xscale, yscale=yscale)
    _label(axes.xaxis, shown[0])
    _label(axes.yaxis, shown[1])
    if np.isfinite(values).any():
        _label(colorbar(mesh, axes).yaxis, quantity)
    return finish(figure, _title(table, title, shown), _mark_entries(statuses, "bistable"))


def plot_sweep_smith(table: SweepTable, along: str | None, title: str | None = None) -> Figure:
    """The large-signal impedance, referred to the antenna's resistance."""
    along, reference_ohm = along or _longest(table), complex(table.antenna_ohm.real)
    figure, (axes,) = new_figure(5.2)
    _draw_smith_grid(axes, reference_ohm.real)
    curves, entries = _chosen_series(table, along)
    for index, series in enumerate(curves):
        ohm = series["impedance_ohm"]
        with np.errstate(invalid="ignore"):
            path = reflection_of(ohm, reference_ohm)
        axes.plot(path.real, path.imag, markevery=max(len(ohm) // 25, 1), **series_style(index))
        known = np.flatnonzero(np.isfinite(ohm))
        ends = dict(zip([*known[:1], *known[-1:]], (-12, 6), strict=False)) if index == 0 else {}
        for end, dy_pt in ends.items():
            place, text = (path[end].real, path[end].imag), _value(along, series[along][end])
            axes.annotate(text, place, (4, dy_pt), textcoords="offset points", fontsize=SMALL_PT)
    match = reflection_of(table.antenna_ohm.conjugate(), reference_ohm)
    axes.plot(match.real, match.imag, **_MATCH_MARK)
    entries.append(("conjugate match", legend_key(**_MATCH_MARK)))
    return finish(figure, _title(table, title, table.swept or [along]), entries)


def _draw_smith_grid(axes: Axes, reference_ohm: float) -> None:
    # Normalised reactances and resistances out to infinity, evenly spaced on the chart.
    x = np.tan(np.linspace(-1, 1, 601) * (np.pi / 2 - 1e-6))
    text: dict[str, Any] = {"fontsize": SMALL_PT - 1, "color": "0.45", "va": "center"}
    lines = [1j * x, np.abs(x) + 0j]
    for step in (0.2, 0.5, 1.0, 2.0, 5.0):
        lines += [step + 1j * x, np.abs(x) + 1j * step, np.abs(x) - 1j * step]
        ohm = f"{step * reference_ohm:.3g}"
        axes.text(reflection_of(step + 0j, 1 + 0j).real + 0.01, -0.035, ohm, **text)
        for sign, prefix in ((1, "j"), (-1, "−j")):
            rim = 1.08 * reflection_of(sign * step * 1j, 1 + 0j)
            axes.text(rim.real, rim.imag, prefix + ohm, ha="center", **text)
    for index, line in enumerate(lines):
        path = reflection_of(line, 1 + 0j)
        axes.plot(path.real, path.imag, color="0.85" if index else "0.4", linewidth=0.7)
    axes.set(aspect="equal", xlim=(-1.15, 1.15), ylim=(-1.13, 1.13))
    axes.set_axis_off()


def _draw_series(axes: Axes, x: FloatArray, columns: _Series, name: str, index: int) -> None:
    style = series_style(index)
    axes.plot(x, _scaled(name, columns[name]), markevery=max(len(x) // 15, 1), **style)
    if f"{name}_p5" in columns:
        low, high = (_scaled(name, columns[f"{name}_{p}"]) for p in ("p5", "p95"))
        if len(x) == 1:
            axes.vlines(x, low, high, color=style["color"], alpha=0.2, linewidth=7)
        axes.fill_between(x, low, high, color=style["color"], alpha=0.2, linewidth=0)
    if name == "output_v":
        mark = _BISTABLE_MARK | {"color": style["color"]}
        axes.plot(x, columns["falling_output_v"], linestyle="none", **mark)
    missing, mark = x[columns["status"] > BISTABLE], _MISSING_MARK | {"color": style["color"]}
    axes.plot(missing, 0 * missing + 0.03, " ", transform=axes.get_xaxis_transform(), **mark)


def _chosen_series(table: SweepTable, along: str) -> tuple[list[_Series], list[LegendEntry]]:
    """As many curves as there are distinct colours, and their legend entries."""
    others = [name for name in table.swept if name != along]
    each = int(len(COLOURS) ** (1 / len(others))) if others else 1
    counts = dict.fromkeys(others, each) | dict.fromkeys(others[:1], max(each, 2))
    order = _subsample(table.axes[along], _MAX_CURVE_POINTS)
    curves: list[_Series] = []
    entries: list[LegendEntry] = []
    for picks in itertools.product(*(_subsample(table.axes[n], c) for n, c in counts.items())):
        at: dict[str, Any] = dict(zip(counts, picks, strict=True))
        if name := ", ".join(_value(axis, table.axes[axis][pick]) for axis, pick in at.items()):
            entries.append((name, legend_key(**series_style(len(curves)))))
        where = tuple((at | {along: order}).get(axis, 0) for axis in AXES)
        columns = {key: column[where] for key, column in table.columns.items()}
        curves.append(columns | {along: table.axes[along][order]})
    if len(curves) < (total := int(np.prod([len(np.unique(table.axes[n])) for n in others]))):
        entries.append((f"({len(curves)} of {total:,} curves)", legend_key()))
    return curves, entries


def _subsample(values: FloatArray, most: int) -> list[int]:
    """The indices of up to `most` distinct values, evenly spaced in rank, in rising order."""
    order = np.unique(values, return_index=True)[1]
    return order[np.linspace(0, len(order) - 1, min(most, len(order))).round().astype(int)].tolist()


def _edges(centres: FloatArray, logarithmic: bool) -> FloatArray:
    at = np.log(centres) if logarithmic else centres
    padded = np.concatenate([[2 * at[0] - at[1]], at, [2 * at[-1] - at[-2]]])
    edges = (padded[1:] + padded[:-1]) / 2
    return np.exp(edges) if logarithmic else edges


def _longest(table: SweepTable) -> str:
    return (table.swept or ["input_dbm"])[0]


def _is_logarithmic(table: SweepTable, name: str) -> bool:
    return _NAMES[name][1] in _PREFIXED and needs_log(table.axes[name].tolist())


def _scaled(name: str, values: FloatArray) -> FloatArray:
    return 100 * values if name == "efficiency" else values


def _label(axis: Axis, name: str) -> None:
    text, unit = _NAMES[name]
    if unit in _PREFIXED:
        label_si(axis, text, unit)
    else:
        label(axis, text)


def _value(name: str, value: float) -> str:
    unit = _NAMES[name][1]
    if unit in _PREFIXED:
        return si_text(value, unit, 4)
    return f"{value:.4g} {unit}".replace("-", "−")


def _title(table: SweepTable, name: str | None, shown: Sequence[str]) -> str:
    fixed = ", ".join(_value(axis, table.axes[axis][0]) for axis in AXES if axis not in shown)
    return ": ".join(filter(None, (name, fixed)))


def _marks(statuses: NDArray[Any]) -> list[tuple[NDArray[np.bool_], dict[str, Any]]]:
    return [(statuses == BISTABLE, _BISTABLE_MARK), (statuses > BISTABLE, _MISSING_MARK)]


def _mark_entries(statuses: NDArray[Any], bistable: str) -> list[LegendEntry]:
    named = zip((bistable, "no steady state"), _marks(statuses), strict=True)
    return [(text, legend_key(**mark)) for text, (where, mark) in named if where.any()]
