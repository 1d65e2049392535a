"""How a kind presents its result: as tables, other files, a plot and a summary."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from inspect import getdoc
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, TypeAlias

from pydantic import Field

from swipt_core.files import writers
from swipt_core.files.sigmf_writer import SigmfFiles
from swipt_core.files.writers import Columns, TableData, as_columns
from swipt_core.regions.settings import Scheme
from swipt_core.schema import Spec
from swipt_jobs.catalog import Catalog, NotFoundError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Plot: TypeAlias = "Figure"
"""Lets a kind annotate its plot without importing Matplotlib."""

# A column's heading in a summary, and the factor to the heading's unit.
_HEADINGS = {
    "carrier_hz": ("carrier (MHz)", 1e-6),
    "distance_m": ("distance (m)", 1),
    "efficiency": ("efficiency (%)", 100),
    "first_wake_s": ("first wake-up (s)", 1),
    "input_dbm": ("input (dBm)", 1),
    "interval_s": ("interval (s)", 1),
    "load_ohm": ("load (Ω)", 1),
    "outage": ("outage (%)", 100),
    "output_v": ("output (V)", 1),
    "over_carrier": ("over a carrier", 1),
    "p10_w": ("10th percentile (µW)", 1e6),
    "power_w": ("power (µW)", 1e6),
    "radius_sqrt_w": ("radius (√W)", 1),
    "rate_bit": ("rate (bit)", 1),
    "return_loss_db": ("return loss (dB)", 1),
    "ripple_v": ("ripple (mV)", 1e3),
    "temperature_c": ("°C", 1),
}


@dataclass(frozen=True)
class Download:
    """`GET /v1/{collection}/{id}/{name}`, of a job that has succeeded."""

    name: str
    content: Callable[[Any, Catalog], bytes | str]
    description: str
    operation_id: str | None = None
    """In the OpenAPI document; made from the name if left out."""


@dataclass(frozen=True)
class ResultTable:
    """Becomes `{name}.csv`, `{name}.mat`, and the client's `to_dataframe` and `columns`."""

    name: str
    description: str
    data: str | Callable[..., TableData]
    """The field of the result that lists the rows, or a function that gives rows or columns."""
    mat: bool | Callable[..., bytes] = True
    """Whether to save the columns as vectors, or a writer whose docstring describes its file."""
    load: Callable[[Any, Catalog], Any] = lambda job, catalog: job.result
    """Gives the argument of `data` and `mat`, or a tuple of arguments. The job has succeeded."""
    operation_id: str | None = None
    """Of the CSV file."""

    def columns(self, job: Any, catalog: Catalog) -> Columns:
        if isinstance(self.data, str):
            return as_columns(getattr(job.result, self.data))
        return as_columns(self.data(*self._arguments(job, catalog)))

    def downloads(self) -> Iterator[Download]:
        yield Download(f"{self.name}.csv", self._csv, self.description, self.operation_id)
        if self.mat:
            layout = (callable(self.mat) and getdoc(self.mat)) or (
                f"The columns of `{self.name}.csv`, as vectors."
            )
            yield Download(f"{self.name}.mat", self._mat, f"For MATLAB. {layout}")

    def _csv(self, job: Any, catalog: Catalog) -> bytes:
        return writers.table_csv(self.columns(job, catalog))

    def _mat(self, job: Any, catalog: Catalog) -> bytes:
        if callable(self.mat):
            return self.mat(*self._arguments(job, catalog))
        return writers.mat_file(writers.mat_columns(self.columns(job, catalog)))

    def _arguments(self, job: Any, catalog: Catalog) -> tuple[Any, ...]:
        loaded = self.load(job, catalog)
        return loaded if type(loaded) is tuple else (loaded,)


class Table(NamedTuple):
    """A table in a summary, for people to read."""

    columns: Sequence[str]
    rows: Sequence[Sequence[object]]
    title: str = ""

    @classmethod
    def of(cls, table: TableData, *names: str, title: str = "") -> Self:
        """The named columns of a result's table, or all, with common quantities in handy units."""
        columns, shown = as_columns(table), {}
        for name in names or columns:
            heading, factor = _HEADINGS.get(name, (name, 1))
            values = columns[name] if columns else ()
            shown[heading] = values if factor == 1 else [each and each * factor for each in values]
        return cls(tuple(shown), list(zip(*shown.values(), strict=True)), title)


Summary = Iterable[str | Table]


def sigmf_downloads(
    name: str, files: Callable[[Any, Catalog], SigmfFiles], description: str
) -> list[Download]:
    """A SigMF archive, and the two files inside it.

    The metadata holds a hash of all samples. A job with many stores it as `{name}.sigmf-meta`.
    """

    def meta(job: Any, catalog: Catalog) -> bytes:
        try:
            return catalog.artifact(job.id, f"{name}.sigmf-meta")
        except NotFoundError:
            return files(job, catalog).meta

    samples = f"The samples in `{name}.sigmf`: complex 32-bit floats in √W."
    return [
        Download(f"{name}.sigmf", lambda *args: files(*args).archive, description),
        Download(f"{name}.sigmf-meta", meta, f"The metadata in `{name}.sigmf`."),
        Download(f"{name}.sigmf-data", lambda *args: files(*args).data, samples),
    ]


class NoPlotOptions(Spec):
    """For a kind that has one plot."""


class PlotOptions(Spec):
    """Those that every kind took in release 0.1.0. Regions use all, and studies `rate_unit`."""

    view: Literal["region", "distribution", "policy", "convergence"] = "region"
    """What to draw."""
    rate_unit: Literal["bit", "bit_per_s"] = "bit"
    """Of the rate axis."""
    scheme: Scheme | None = None
    """Whose point to show; every scheme's if left out."""
    index: int = Field(0, ge=0)
    """Which point to show, from 0."""
