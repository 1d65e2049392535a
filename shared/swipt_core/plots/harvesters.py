"""A harvester's steady state, its samples, and the error of a surrogate trained on them."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from swipt_core.circuits.results import CarrierPoint, SteadyStatePoint
from swipt_core.harvesters.protocol import HarvesterWithMemory
from swipt_core.plots.figure import LABEL_PT, LegendEntry, colorbar, finish, legend_key, new_figure
from swipt_core.plots.scales import INPUT_POWER, label, label_log, label_si
from swipt_core.plots.style import COLOUR_MAP, COLOURS, series_style
from swipt_core.schema import FloatArray
from swipt_core.surrogates.measures import relative_errors
from swipt_core.surrogates.results import Output, SurrogateResult, TrainingStep
from swipt_core.surrogates.samples import Samples
from swipt_core.units import amplitude_to_dbm, w_to_dbm

if TYPE_CHECKING:
    from swipt_core.harvesters.curve import SteadyCurve

Point = TypeVar("Point", bound=SteadyStatePoint)

_OUTPUT_NAMES: dict[Output, str] = {"end_v": "End voltage", "power_w": "Load power"}
# More dots than this only paint over each other.
_MAX_DOTS = 15_000
_MAX_MARKERS = 12
_INPUT_SPAN_DB = 60.0
_POWER_SPAN = 1e6
_MIN_ERROR = 1e-7


def plot_steady_state(
    curves: Sequence[tuple[str, Sequence[SteadyStatePoint]]], title: str | None = None
) -> Figure:
    """Power, voltage, efficiency and return loss against input power."""
    return _plot_outputs(curves, lambda point: point.input_dbm, INPUT_POWER, title)


def plot_band(
    curves: Sequence[tuple[str, Sequence[CarrierPoint]]], title: str | None = None
) -> Figure:
    """Power, voltage, efficiency and return loss against carrier frequency, at one input power."""
    return _plot_outputs(curves, lambda point: point.carrier_hz / 1e6, "Carrier (MHz)", title)


def _plot_outputs(
    curves: Sequence[tuple[str, Sequence[Point]]],
    abscissa: Callable[[Point], float],
    abscissa_label: str,
    title: str | None,
) -> Figure:
    figure, panels = new_figure(4.8, 2, 2, sharex=True)
    power, voltage, efficiency, return_loss = panels
    entries: list[LegendEntry] = []
    for index, (name, points) in enumerate(curves):
        rows = sorted(
            (abscissa(at), at.power_w, at.output_v, 100 * at.efficiency, at.return_loss_db)
            for at in points
        )
        x, *columns = np.reshape(rows, (-1, 5)).T
        for axes, values in zip(panels, columns, strict=True):
            axes.plot(x, values, markevery=max(len(x) // _MAX_MARKERS, 1), **series_style(index))
        entries.append((name, legend_key(**series_style(index))))
    _label_power_and_efficiency(power, efficiency)
    for axes in (voltage, return_loss):
        axes.set_ylim(bottom=min(axes.dataLim.y0, 0))
    label_si(voltage.yaxis, "Output voltage", "V")
    label(return_loss.yaxis, "Return loss (dB)")
    for axes in (efficiency, return_loss):
        label(axes.xaxis, abscissa_label)
    figure.align_ylabels(panels)
    return finish(figure, title, entries)


def plot_curve(curve: "SteadyCurve", title: str | None = None) -> Figure:
    """An imported steady-state curve."""
    figure, panels = new_figure(2.9, 1, 2, sharex=True)
    driven = curve.input_w > 0
    input_w, power_w = curve.input_w[driven], curve.power_w[driven]
    style = series_style(0, markevery=max(len(input_w) // 40, 1))
    for axes, values in zip(panels, (power_w, 100 * power_w / input_w), strict=True):
        axes.plot(w_to_dbm(input_w), values, **style)
        label(axes.xaxis, INPUT_POWER)
    _label_power_and_efficiency(*panels)
    return finish(figure, title)


def plot_samples(samples: Samples, title: str | None = None) -> Figure:
    """Where the samples lie, coloured by each of their outputs."""
    figure, panels = new_figure(3.7, 1, 2, sharex=True, sharey=True)
    shown = _subsample(samples)
    top_w = float(shown.power_w.max()) or 1.0
    power_w = np.maximum(shown.power_w, top_w / _POWER_SPAN)
    colourings = [
        ("End voltage", "V", shown.end_v, Normalize(0, shown.end_v.max() or 1.0)),
        ("Load power", "W", power_w, LogNorm(min(power_w.min(), top_w / 10), top_w)),
    ]
    style: dict[str, Any] = {"cmap": COLOUR_MAP, "linewidths": 0, "rasterized": True}
    input_dbm, area = _input_dbm(shown), _dot_area(shown)
    for axes, (quantity, unit, values, norm) in zip(panels, colourings, strict=True):
        dots = axes.scatter(input_dbm, shown.start_v, area, values, norm=norm, **style)
        bar = colorbar(dots, axes, location="top")
        label_si(bar.xaxis, quantity, unit)
        if isinstance(norm, LogNorm):
            bar.xaxis.set_major_locator(LogLocator(numticks=4))
        label(axes.xaxis, INPUT_POWER)
    label_si(panels[0].yaxis, "Start voltage", "V")
    remarks = [f"{len(shown):,} of {len(samples):,} samples"] if len(shown) < len(samples) else []
    return finish(figure, title, remarks=remarks)


def plot_surrogate_error(
    result: SurrogateResult,
    samples: Samples,
    harvester: HarvesterWithMemory,
    title: str | None = None,
) -> Figure:
    """For each network: its learning curve, and its relative error on each test sample."""
    figure, panels = new_figure(5.0, 2, 2, sharey="row")
    test = _subsample(samples.of_split("test")).without_negatives()
    predictions = harvester.step(test.start_v, test.amplitude_sqrt_w)
    dot = {"marker": "o", "color": COLOURS[2], "linestyle": "none", "markeredgewidth": 0}
    mean: dict[str, Any] = {"color": "black", "linestyle": ":", "linewidth": 1.2}
    for column, (output, name) in enumerate(_OUTPUT_NAMES.items()):
        training, testing = panels[column], panels[column + 2]
        mape = getattr(result.test_mape, output)
        training.set_title(f"{name}: {100 * mape:.2g} % test error", fontsize=LABEL_PT)
        entries = _draw_history(training, getattr(result.history, output))
        errors = np.abs(relative_errors(predictions[column], getattr(test, output), output))
        size = _dot_area(test) ** 0.5 * 0.6
        testing.semilogy(_input_dbm(test), np.maximum(errors, _MIN_ERROR), markersize=size, **dot)
        testing.axhline(max(mape, _MIN_ERROR), **mean)
        label(testing.xaxis, INPUT_POWER)
    label_log(panels[0].yaxis, "Mean error (%)", 100)
    label_log(panels[2].yaxis, "Error (%)", 100)
    figure.align_ylabels(panels)
    entries += [("Test sample", legend_key(markersize=4, **dot)), ("Test mean", legend_key(**mean))]
    return finish(figure, title, entries)


def _draw_history(axes: Axes, history: list[TrainingStep]) -> list[LegendEntry]:
    steps = [step.step for step in history]
    train_errors = [max(step.train_mape, _MIN_ERROR) for step in history]
    validation_errors = [max(step.validation_mape, _MIN_ERROR) for step in history]
    (train,) = axes.semilogy(steps, train_errors, color=COLOURS[0], linewidth=1.3)
    (validation,) = axes.semilogy(steps, validation_errors, "--", color=COLOURS[1], linewidth=1.3)
    label(axes.xaxis, "Training step")
    return [("Training", train), ("Validation", validation)]


def _label_power_and_efficiency(power: Axes, efficiency: Axes) -> None:
    if power.dataLim.y1 > 0:
        power.set_yscale("log", nonpositive="mask")
    label_si(power.yaxis, "Load power", "W")
    efficiency.set_ylim(bottom=0)
    label(efficiency.yaxis, "Efficiency (%)")


def _subsample(samples: Samples) -> Samples:
    if len(samples) <= _MAX_DOTS:
        return samples
    return samples.select(np.random.default_rng(0).choice(len(samples), _MAX_DOTS, replace=False))


def _dot_area(samples: Samples) -> float:
    return float(np.clip(15_000 / max(len(samples), 1), 3, 25))


def _input_dbm(samples: Samples) -> FloatArray:
    """Inputs of zero, or far below the rest, are drawn at the left edge."""
    amplitude = samples.amplitude_sqrt_w
    weakest = (amplitude.max() or 1.0) * 10 ** (-_INPUT_SPAN_DB / 20)
    return amplitude_to_dbm(np.maximum(amplitude, weakest))
