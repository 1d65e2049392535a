import re
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

from swipt_core.circuits.results import SteadyStatePoint
from swipt_core.errors import InputError
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.plots.figure import render
from swipt_core.plots.harvesters import (
    plot_curve,
    plot_samples,
    plot_steady_state,
    plot_surrogate_error,
)
from swipt_core.plots.regions import plot_regions
from swipt_core.plots.signals import plot_convergence, plot_distributions, plot_policy
from swipt_core.regions.results import (
    Curve,
    PointDetail,
    RatePowerPercentiles,
    RegionPoint,
    RegionResult,
    Replay,
    TraceStep,
)
from swipt_core.surrogates.harvester import SurrogateHarvester
from tests.core.surrogates.trained import toy_samples, toy_surrogate

# matplotlib reports a missing glyph or a collapsed layout only by a warning.
pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")

FAILED = PointDetail(required_bit=9, status="infeasible")
POLICY = PointDetail(
    required_bit=3,
    status="optimal",
    amplitudes_sqrt_w=[0, 5, 10],
    distribution=[[1, 0, 0], [0.2, 0, 0.8], [0, 1, 0]],
    state_voltages_v=[0.1, 0.3, 0.5],
    state_distribution=[0.5, 0.5, 0],
    trace=[TraceStep(outer=1, inner=inner, power_w=1e-6 * (1 + inner)) for inner in (0, 1, 2, 0)],
)


def point(rate_bit, power_w, status="optimal", **more):
    return RegionPoint(
        required_bit=rate_bit, status=status, rate_bit=rate_bit, power_w=power_w, **more
    )


def region(*points, **more):
    curve = Curve(scheme="state_known", points=points or [point(3, 7e-6), point(6, 6e-6)])
    return RegionResult(capacity_bit=7.9, curves=[curve], **more)


def texts(figure):
    svg = ElementTree.fromstring(render(figure, "svg"))
    return [node.text for node in svg.iter("{http://www.w3.org/2000/svg}text")]


def marks(figure):
    return {line.get_label(): line.get_xydata().tolist() for line in figure.axes[0].lines}


def test_failed_points_are_skipped_and_unreliable_ones_marked():
    replay = Replay(power_w=9e-7, power_se_w=0, rate_bit=3, average_power_w=1, agrees=False)
    points = [point(6, 6e-6, "inaccurate"), point(3, 7e-6, replay=replay), FAILED]
    figure = plot_regions([("a", region(*points, point(5, 1.0, "failed")))])
    assert figure.axes[0].lines[0].get_xydata().tolist() == [[3, 7e-6], [6, 6e-6]]
    assert marks(figure)["Inaccurate point"] == [[6, 6e-6]]
    assert marks(figure)["Replay disagrees"] == [[3, 7e-6]]
    assert marks(figure)["Replayed power, empty start"] == [[3, 9e-7]]
    assert {"Harvested power (µW)", "Not shown: 2 failed or infeasible"} <= set(texts(figure))


def test_a_result_without_percentiles_names_its_standard_errors():
    faded = point(4, 7e-9, rate_se_bit=0.5, power_se_w=1e-9)
    figure = plot_regions(
        [("a", region(faded, symbol_duration_s=1e-6, realizations=50))], "bit_per_s"
    )
    across, upright = figure.axes[0].containers[0].lines[2]
    np.testing.assert_allclose(across.get_segments()[0][:, 0], [3.5e6, 4.5e6])
    np.testing.assert_allclose(upright.get_segments()[0][:, 1], [6e-9, 8e-9])
    wanted = {"Rate (Mbit/s)", "Harvested power (nW)", "Standard error of the mean, not the spread"}
    assert wanted <= set(texts(figure))


def spread_point(rate_bit, power_w, low_w, high_w):
    levels = {"p10": (-2, low_w), "p50": (0, power_w), "p90": (1, high_w)}
    percentiles = RatePowerPercentiles(
        **{name: {"rate_bit": rate_bit + bit, "power_w": w} for name, (bit, w) in levels.items()}
    )
    return point(rate_bit, power_w, rate_se_bit=0.1, power_se_w=1e-7, percentiles=percentiles)


@pytest.mark.parametrize("draws", [99, 100])
def test_fading_shows_the_percentiles_and_no_standard_error(draws):
    points = spread_point(3, 7e-6, 1e-6, 2e-5), spread_point(6, 5e-6, -1e-6, 4e-6)
    faded = region(*points, symbol_duration_s=1e-6, realizations=draws)
    figure = plot_regions([("a", faded)], "bit_per_s")
    (axes,), shown = figure.axes, " ".join(texts(figure))
    band = {tuple(corner) for corner in axes.collections[0].get_paths()[0].vertices}
    assert band == {(3e6, 1e-6), (3e6, 2e-5), (6e6, -1e-6), (6e6, 4e-6)}
    lines = [line.get_xydata().tolist() for line in axes.lines]
    assert [[4e6, 5e-6], [7e6, 5e-6]] in lines
    assert axes.get_ylim()[0] < -1e-6 and axes.get_ylim()[1] > 2e-5 and axes.get_xlim()[1] > 7e6
    assert "10th to 90th percentile" in shown and "separately" in shown
    assert not axes.containers and "tandard error" not in shown
    assert ("too few" in shown) == (draws < 100)


def test_negative_powers_are_shown_or_said_to_be_off_the_axis():
    losing = plot_regions([("a", region(spread_point(3, -2e-9, -3e-9, -1e-9)))], power_scale="log")
    assert losing.axes[0].get_ylim()[0] < -3e-9 and "Harvested power (nW)" in texts(losing)
    mixed = plot_regions([("a", region(spread_point(3, 2e-6, -3e-9, 5e-6)))], power_scale="log")
    assert 0 < mixed.axes[0].get_ylim()[0] < 2e-6 < 5e-6 < mixed.axes[0].get_ylim()[1]
    assert "Negative powers lie below this logarithmic axis" in texts(mixed)


def test_bit_per_second_needs_a_symbol_duration():
    for name, subject in (("a", "the region 'a'"), ("", "this region")):
        with pytest.raises(InputError, match=f"{subject} has no .* bit per symbol"):
            plot_regions([(name, region())], "bit_per_s")


def test_twenty_regions_with_long_names_stay_distinct_and_uncovered():
    regions = [(f"{'W' * 150} {n}", region(point(3, 2.0**-n), point(6, 0))) for n in range(20)]
    figure = plot_regions(regions, title="W" * 200)
    assert sum(text.endswith(" 19") for text in texts(figure)) == 1
    (axes,), (legend,) = figure.axes, figure.legends
    assert axes.get_yscale() == "log"
    assert len({(line.get_color(), line.get_marker()) for line in axes.lines}) == 20
    assert not legend.get_window_extent().overlaps(axes.get_tightbbox())
    assert axes.bbox.height / figure.dpi > 3
    for artist in (legend, *figure.texts):
        assert all(figure.bbox.contains(*corner) for corner in artist.get_window_extent().corners())


def test_names_are_plain_text():
    names = ["$x^2$", r"$\nosuch{$", "<b>&amp;</b>", "_hidden", "Выпрямитель"]
    figure = plot_regions(
        [(name, region()) for name in [*names, "bell\a\ud800", "整流器\U000f0000"]]
    )
    shown = texts(figure)
    assert {*names, "bell"} <= set(shown)
    assert any(re.fullmatch(r"(整|\[U\+6574\]).*\[U\+F0000\]", text) for text in shown)


@pytest.mark.parametrize(
    ("image_format", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_the_same_result_gives_the_same_bytes_and_leaves_no_state(image_format, start):
    settings = repr(matplotlib.rcParams)
    first, second = (render(plot_regions([("a", region())]), image_format) for _ in range(2))
    assert first == second
    assert first.startswith(start)
    assert repr(matplotlib.rcParams) == settings


def test_pdf_has_truetype_fonts_and_no_date():
    pdf = render(plot_regions([("µ √ Ω", region())]), "pdf")
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf
    assert b"/CreationDate" not in pdf


def test_plots_load_neither_pyplot_nor_a_solver():
    code = (
        "import sys; from swipt_core.plots import harvesters, regions, signals;"
        "sys.exit(bool({'matplotlib.pyplot', 'cvxpy', 'onnx', 'numba'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("copies", [1, 7])
def test_a_policy_is_averaged_over_its_states(copies):
    figure = plot_distributions([("$a$", POLICY)] * copies + [("b", FAILED)])
    np.testing.assert_allclose(figure.axes[0].lines[0].get_xydata(), [[0, 0.6], [10, 0.4]])
    assert texts(figure).count("$a$") == copies


def test_a_policy_hides_the_states_that_are_never_visited():
    figure = plot_policy(POLICY.model_copy(update={"status": "inaccurate"}))
    assert figure.axes[0].collections[0].get_array().mask.all(axis=1).tolist() == [0, 0, 1]
    assert {"State hardly ever visited", "Warning: inaccurate point"} <= set(texts(figure))


def test_convergence_tells_feasible_steps_from_relaxed_ones():
    figure = plot_convergence([("a", POLICY), ("b", FAILED)])
    every, feasible = figure.axes[0].lines
    assert (len(every.get_xdata()), feasible.get_xdata().tolist()) == (4, [0, 3])
    assert "Relaxed problem" in texts(figure)


@pytest.mark.parametrize(
    ("draw", "reason"),
    [
        (lambda: plot_regions([]), "No feasible point"),
        (lambda: plot_regions([("a", region(FAILED))]), "No feasible point"),
        (lambda: plot_regions([("a", region(point(0, 0)))]), "Harvested power (W)"),
        (lambda: plot_distributions([("a", FAILED)]), "No signal"),
        (lambda: plot_policy(FAILED), "No signal"),
        (lambda: plot_convergence([("a", FAILED)]), "No trace"),
    ],
)
def test_a_figure_with_nothing_to_show_says_so(draw, reason):
    assert any(text.startswith(reason) for text in texts(draw()))


def test_steady_state_shows_efficiency_in_percent_and_return_loss():
    points = [
        SteadyStatePoint(input_dbm=dbm, output_v=0.1, power_w=w, efficiency=0.4, return_loss_db=11)
        for dbm, w in [(0, 4e-4), (-40, 0)]
    ]
    figure = plot_steady_state([("a", points)])
    shown = {axes.get_ylabel(): axes.lines[0].get_xydata().tolist() for axes in figure.axes}
    assert shown["Efficiency (%)"] == [[-40, 40], [0, 40]]
    assert shown["Return loss (dB)"] == [[-40, 11], [0, 11]]
    assert "Output voltage (mV)" in texts(figure)


def test_a_curve_may_start_at_zero_input():
    figure = plot_curve(SteadyCurve(np.array([0, 1e-4, 1e-3]), np.array([0, 0, 5e-4])))
    np.testing.assert_allclose(figure.axes[1].lines[0].get_xydata(), [[-10, 0], [0, 50]])
    assert "Efficiency (%)" in texts(figure)


def test_a_large_dataset_is_thinned():
    figure = plot_samples(toy_samples().select(np.arange(20_000) % len(toy_samples())))
    assert len(figure.axes[0].collections[0].get_offsets()) == 15_000
    assert "15,000 of 20,000 samples" in texts(figure)


@pytest.mark.slow
def test_the_surrogates_plotted_errors_have_the_reported_mean():
    trained = toy_surrogate()
    figure = plot_surrogate_error(trained.result, toy_samples(), SurrogateHarvester(trained.onnx))
    errors = figure.axes[3].lines[0].get_ydata()
    assert errors.mean() == pytest.approx(trained.result.test_mape.power_w, rel=0.01)
    assert {"Training", "Validation", "Test sample"} <= set(texts(figure))
