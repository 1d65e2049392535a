"""Figures in a notebook, which by itself draws only those that pyplot made."""

import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def running_notebook() -> Any:
    """IPython's shell, if this is a notebook's kernel."""
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    return shell if hasattr(shell, "kernel") else None


def show_in_notebook(figure: "Figure") -> None:
    """Shows the figure at the end of the cell, unless it was already shown as the cell's value."""
    from swipt_core.plots.figure import render

    figure._repr_png_ = lambda: render(figure, "png")  # type: ignore[attr-defined]
    if (shell := running_notebook()) is None:
        return
    shown: list[bool] = []

    def show() -> None:
        shown.append(True)
        size = {"image/png": {"width": round(100 * figure.get_figwidth())}}
        image = {"image/png": render(figure, "png"), "text/plain": repr(figure)}
        sys.modules["IPython.display"].display(image, metadata=size, raw=True)

    def at_cell_end() -> None:
        shell.events.unregister("post_execute", at_cell_end)
        if not shown:
            show()

    figure._ipython_display_ = show  # type: ignore[attr-defined]
    shell.events.register("post_execute", at_cell_end)
