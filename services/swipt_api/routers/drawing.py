"""Draws schematics and other figures that belong to no job, one at a time."""

from collections.abc import Callable

import anyio
from fastapi import Response
from matplotlib.figure import Figure

from swipt_api.downloads import download
from swipt_api.service import Service
from swipt_core.circuits.description import Circuit
from swipt_core.plots.figure import ImageFormat, render
from swipt_jobs.circuits import imported_diode

# Matplotlib's text layout is not thread-safe. A waiting plot holds no database connection.
DRAWING = anyio.CapacityLimiter(1)


async def image_response(
    figure: Callable[[], Figure], stem: str, image_format: ImageFormat
) -> Response:
    """Waits in the same queue as the jobs' plots."""
    image = await anyio.to_thread.run_sync(lambda: render(figure(), image_format), limiter=DRAWING)
    return download(image, stem, image_format, inline=True)


def schematic(service: Service, circuit: Circuit) -> Figure:
    # schemdraw loads pyplot, which nothing else needs.
    from swipt_core.plots.schematic import plot_schematic

    with service.catalog() as catalog:
        diode = imported_diode(catalog, circuit)
    return plot_schematic(circuit, diode.name if diode else None)
