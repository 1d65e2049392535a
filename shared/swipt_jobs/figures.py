"""A job's plot. The server and the client both draw it here."""

from matplotlib.figure import Figure

from swipt_core.errors import InputError
from swipt_core.plots.figure import ImageFormat, render
from swipt_core.schema import Spec
from swipt_jobs.catalog import Catalog, succeeded
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.outputs import PlotOptions
from swipt_jobs.kinds.registry import KINDS


def job_figure(catalog: Catalog, job: JobBase, options: Spec) -> Figure:
    kind = KINDS[job.kind]
    if kind.plot_options is PlotOptions and (view := dict(options)["view"]) != "region":
        raise InputError(f"Only a region has the view {view}: remove it.", ("view",))
    if kind.gather is None:
        succeeded(job)
    return kind.figure(job, catalog, options)


def draw(catalog: Catalog, job: JobBase, options: Spec, image_format: ImageFormat) -> bytes:
    return render(job_figure(catalog, job, options), image_format)
