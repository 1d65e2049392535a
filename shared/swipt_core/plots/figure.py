"""The frame that every plot shares: panels, title, legend, colour bar and file, without pyplot.

A plot begins with `new_figure` and ends with `finish`. It must touch only the panels that it was
given, since under `drawing_on` the figure is the caller's.
"""

import io
import math
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text

from swipt_core.errors import InputError
from swipt_core.plots.text import set_plain

ImageFormat = Literal["png", "svg", "pdf"]
LegendEntry = tuple[str, Artist]

WIDTH_IN = 6.4
LABEL_PT = 10
SMALL_PT = 8.5
_DPI = 200
# Columns, and characters in a line, in order of preference.
_LEGEND_LAYOUTS = ((4, 90), (3, 90), (2, 90), (1, 90), (1, 44))
# No dates, so the same result gives the same bytes.
_METADATA: dict[ImageFormat, dict[str, Any]] = {
    "png": {"Software": "swiptlab"},
    "svg": {"Creator": "swiptlab", "Date": None},
    "pdf": {"Creator": "swiptlab", "CreationDate": None},
}
# Publishers refuse matplotlib's default Type 3 fonts. These settings exist only as globals, so
# they are set for the length of one call, under a lock.
_FILE_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "swiptlab",
    "savefig.bbox": "standard",
}
_RENDERING = threading.Lock()
GIVEN_AXES: ContextVar[Axes | None] = ContextVar("given_axes", default=None)


@contextmanager
def drawing_on(axes: Axes | None) -> Iterator[None]:
    """Makes any of our plots use the caller's axes instead of a figure of its own."""
    token = GIVEN_AXES.set(axes)
    try:
        yield
    finally:
        GIVEN_AXES.reset(token)


def new_figure(
    height_in: float, rows: int = 1, columns: int = 1, **grid: Any
) -> tuple[Figure, list[Axes]]:
    """A figure and its panels, row by row."""
    if (given := GIVEN_AXES.get()) is None:
        figure = Figure((WIDTH_IN, height_in), layout="constrained", facecolor="white")
        FigureCanvasAgg(figure)
        panels = list(figure.subplots(rows, columns, squeeze=False, **grid).flat)
    else:
        figure, panels = given.figure.figure, _divide(given, rows, columns, **grid)
    for axes in panels:
        axes.grid(color="0.9", linewidth=0.6)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.tick_params(labelsize=SMALL_PT)
    return figure, panels


def finish(
    figure: Figure,
    title: str | None,
    entries: Sequence[LegendEntry] = (),
    remarks: Sequence[str] = (),
) -> Figure:
    """Adds the title and the legend, in which `remarks` follow the entries as bare text."""
    add_title(figure, title)
    add_legend(figure, [*entries, *((remark, legend_key()) for remark in remarks)])
    return figure


def empty_figure(height_in: float, reason: str, title: str | None) -> Figure:
    figure, (axes,) = new_figure(height_in)
    say_empty(axes, reason)
    return finish(figure, title)


def add_title(figure: Figure, title: str | None) -> None:
    if not title:
        return
    if (given := GIVEN_AXES.get()) is None:
        set_heading(figure, figure.suptitle("", fontsize=LABEL_PT + 1), title)
        return
    # The title goes over the first panel, above any heading which that panel has.
    headings = [given.get_title("left"), given.get_title("right")]
    clearance = [""] * max(len(heading.splitlines()) for heading in headings)
    below = [given.get_title()] if given.get_title() else clearance
    set_heading(figure, artist := given.set_title("", fontsize=LABEL_PT), title)
    artist.set_text("\n".join([artist.get_text(), *below]))


def set_heading(figure: Figure, artist: Text, text: str) -> None:
    """Wrap users' text to the width of a panel, and grow the figure to hold it."""
    given = GIVEN_AXES.get()
    for width in (80, 64, 48, 32):
        set_plain(artist, text, width, max_lines=5 if given else 3)
        if artist.get_window_extent().width <= 0.85 * (given or figure).bbox.width:
            break
    _make_room(figure, artist)


def colorbar(mappable: ScalarMappable, panels: Axes | list[Axes], **options: Any) -> Axes:
    """Adds a colour bar to the panels, and returns its axes for the caller to label."""
    first = panels[0] if isinstance(panels, list) else panels
    bar = first.figure.colorbar(mappable, ax=panels, **options).ax
    bar.tick_params(labelsize=SMALL_PT)
    return bar


def add_legend(figure: Figure, entries: Sequence[LegendEntry]) -> None:
    """Put a legend under the panels, where it hides no data, and grow the figure to hold it."""
    if not entries:
        return
    labels, handles = zip(*entries, strict=True)
    if (given := GIVEN_AXES.get()) is not None:
        legend = given.legend(handles, ["-"] * len(handles), fontsize=SMALL_PT - 1.5)
        for artist, label in zip(legend.get_texts(), labels, strict=True):
            set_plain(artist, label, _LEGEND_LAYOUTS[-1][1], max_lines=3)
        # A legend too large for its panel hangs over the panels below, and shrinks none.
        if legend.get_window_extent().height > given.bbox.height / 2:
            legend.set_loc("upper right")
        legend.set_in_layout(False)
        given.set_zorder(1)
        return
    for columns, width in _LEGEND_LAYOUTS:
        legend = figure.legend(
            handles,
            ["-"] * len(handles),
            loc="outside lower center",
            ncols=math.ceil(len(entries) / math.ceil(len(entries) / columns)),
            fontsize=SMALL_PT,
            frameon=False,
            handlelength=3,
            columnspacing=1.5,
        )
        for artist, label in zip(legend.get_texts(), labels, strict=True):
            set_plain(artist, label, width, max_lines=3)
        fits = legend.get_window_extent().width <= 0.98 * figure.bbox.width
        if fits or (columns, width) == _LEGEND_LAYOUTS[-1]:
            break
        legend.remove()
    _make_room(figure, legend)


def legend_key(linestyle: Any = "none", **style: Any) -> Line2D:
    """A legend's sample of a line or marker. With no style it is blank, for a remark."""
    return Line2D([], [], linestyle=linestyle, **style)


def say_empty(axes: Axes, reason: str) -> None:
    axes.text(0.5, 0.5, reason, transform=axes.transAxes, ha="center", va="center", color="0.3")
    axes.set(xticks=[], yticks=[])
    axes.minorticks_off()


def render(figure: Figure, image_format: ImageFormat) -> bytes:
    if image_format not in _METADATA:
        raise InputError(f"choose one of the image formats {', '.join(_METADATA)}")
    buffer = io.BytesIO()
    with _RENDERING, matplotlib.rc_context(_FILE_SETTINGS):
        if figure.get_constrained_layout():
            # Each pass of the layout moves things a little, so it is done once and frozen.
            figure.draw_without_rendering()
            figure.set_layout_engine("none")
        figure.savefig(buffer, format=image_format, dpi=_DPI, metadata=_METADATA[image_format])
    return buffer.getvalue()


def _divide(given: Axes, rows: int, columns: int, **grid: Any) -> list[Axes]:
    """Splits the space of `given` as `Figure.subplots` would. `given` becomes the first panel."""
    if rows * columns == 1:
        return [given]
    if (space := given.get_subplotspec()) is None:
        raise InputError("This plot has several panels: give it an `ax` from `subplots`.")
    ratios = {name: value for name, value in grid.items() if name.endswith("_ratios")}
    # Without a layout engine, only these gaps keep a panel's labels off its neighbours.
    gaps = {} if given.figure.figure.get_layout_engine() else {"wspace": 0.45, "hspace": 0.55}
    cells = space.subgridspec(rows, columns, **ratios, **gaps)
    given.set_subplotspec(cells[0])
    panels = [given]
    for index in range(1, rows * columns):
        first = {True: 0, "row": index - index % columns}
        shared = {
            name: panels[first[grid[name]]]
            for name in ("sharex", "sharey")
            if name in grid and first[grid[name]] < index
        }
        panels.append(given.figure.add_subplot(cells[index], **shared))
    return panels


def _make_room(figure: Figure, artist: Artist) -> None:
    if GIVEN_AXES.get() is None:
        height_in = artist.get_window_extent().height / figure.dpi
        figure.set_figheight(figure.get_figheight() + height_in)
