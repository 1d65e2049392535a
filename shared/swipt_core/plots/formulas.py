"""Fitted formulas beside their source, and their relative errors."""

from matplotlib.figure import Figure

from swipt_core.formulas.results import FormulaResult
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.plots.figure import LegendEntry, finish, new_figure
from swipt_core.plots.scales import INPUT_POWER, label, label_si, needs_log
from swipt_core.plots.style import DASHES, series_style
from swipt_core.units import w_to_dbm


def plot_formulas(result: FormulaResult, samples: SteadyCurve) -> Figure:
    figure, (power, error) = new_figure(4.8, rows=2, sharex=True, height_ratios=(3, 2))
    input_dbm = w_to_dbm(samples.input_w)
    (source,) = power.plot(input_dbm, samples.power_w, color="0.75", linewidth=4)
    entries: list[LegendEntry] = [("Source", source)]
    error.axhline(0, color="0.6", linewidth=0.8)
    for index, fit in enumerate(result.fits):
        style = series_style(index, marker=None, linestyle=DASHES[index])
        fitted_w = fit.power_w(samples.input_w)
        (line,) = power.plot(input_dbm, fitted_w, **style)
        error.plot(input_dbm, 100 * (fitted_w / samples.power_w - 1), **style)
        name = fit.form.replace("_", " ").capitalize()
        entries.append((f"{name}: within {100 * fit.worst_error:.3g} %", line))
    if needs_log([samples.power_w.min(), samples.power_w.max()]):
        power.set_yscale("log")
    label_si(power.yaxis, "Load power", "W")
    label(error.yaxis, "Error (%)")
    label(error.xaxis, INPUT_POWER)
    return finish(figure, result.source and f"Formulas for the {result.source}", entries)
