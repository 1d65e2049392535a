"""Every plot, drawn into a caller's axes, shows what it shows in a figure of its own."""

from collections import Counter

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from swipt_core.errors import InputError
from swipt_core.plots import drawing_on
from tests.core.plots.examples import EXAMPLES

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")


def content(panels):
    """Each panel's labels, limits and data, and the kind of its tick labels."""
    return [
        (
            [(axis.get_label_text(), axis.get_scale()) for axis in (axes.xaxis, axes.yaxis)],
            [f"{limit:.9g}" for limit in (*axes.get_xlim(), *axes.get_ylim())],
            axes.yaxis.get_major_formatter().__class__,
            [line.get_xydata().tobytes() for line in axes.lines],
            len(axes.collections),
        )
        for axes in panels
    ]


def words(panels, texts=(), legends=()):
    """Those of all titles and legends, wherever they stand and however they are wrapped."""
    legends = [*legends, *filter(None, (axes.get_legend() for axes in panels))]
    shown = [text.get_text() for text in (*texts, *(t for each in legends for t in each.texts))]
    shown += [axes.get_title(place) for axes in panels for place in ("left", "center", "right")]
    return Counter(" ".join(shown).split())


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_plot_fills_the_given_axes_and_leaves_the_others_alone(name):
    alone = EXAMPLES[name]()
    figure = FigureCanvasAgg(Figure((12, 6))).figure
    before, given, after = figure.subplots(1, 3, width_ratios=(1, 6, 1))
    untouched = content([before, after])
    with drawing_on(given):
        assert EXAMPLES[name]() is figure
    panels = [axes for axes in figure.axes if axes not in (before, after)]
    assert panels[0] is given
    assert content(panels) == content(alone.axes)
    assert words(panels) == words(alone.axes, alone.texts, alone.legends)
    assert content([before, after]) == untouched
    assert not words([before, after], figure.texts, figure.legends)
    assert figure.get_size_inches().tolist() == [12, 6]
    for axes in panels:
        assert before.bbox.x1 < axes.bbox.x0 < axes.bbox.x1 < after.bbox.x0


@pytest.mark.parametrize("name", ["sweep map", "measurement", "schedule"])
def test_colour_bars_and_merged_panels_stay_in_a_subfigure(name):
    figure = Figure((12, 6), layout="constrained")
    _, right = figure.subfigures(1, 2)
    with drawing_on(right.subplots()):
        assert EXAMPLES[name]() is figure
    figure.draw_without_rendering()
    assert all(axes.bbox.x0 > figure.bbox.width / 2 for axes in figure.axes)


def test_several_panels_need_axes_from_a_grid():
    with drawing_on(Figure().add_axes((0, 0, 1, 1))), pytest.raises(InputError, match="subplots"):
        EXAMPLES["curve"]()
