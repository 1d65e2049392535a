"""The record that defines a kind of job. Routes, listings and commands follow from it.

The client imports every record, so a kind imports Numba, SciPy and Matplotlib only in functions.
"""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from swipt_core.errors import InputError
from swipt_core.schema import Notice, Record, Spec
from swipt_core.staged import StagedWork
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.job import JobBase, Status
from swipt_jobs.kinds.outputs import Download, Plot, PlotOptions, ResultTable, Summary
from swipt_jobs.kinds.outputs import Table as Table
from swipt_jobs.resources import StoredCircuit


@dataclass(frozen=True)
class Plan:
    parent_ids: Sequence[str] = ()
    early_result: Record | None = None
    """A result that can be read before the job has run."""


@dataclass(frozen=True)
class Outcome:
    result: Record
    warnings: Sequence[Notice] = ()
    artifacts: dict[str, bytes] = field(default_factory=dict)
    new_circuit: StoredCircuit | None = None


@dataclass(frozen=True)
class Work:
    """`conclude` turns what `staged` assembles into an outcome. Without `staged` it gets None."""

    conclude: Callable[[Any], Outcome]
    staged: StagedWork[Any, Any, Any] | None = None
    staged_share: float = 1.0
    """About how much of the job's time goes into `staged`, where `conclude` is slow too."""


@dataclass(frozen=True)
class Computation:
    """`POST /v1/{collection}`."""

    request: type[Spec]
    plan: Callable[[Any, Planner], Plan]
    """Refuses a request that is known to be bad, and finds or starts its parents. Must be quick."""
    work: Callable[[Any, Catalog], Work]
    """Loads what a job needs, once its parents are done."""
    uses_ngspice: bool = False
    """Its version then goes into the provenance and the cache keys."""


class Upload(NamedTuple):
    name: str | None
    """The file's name, if it came in a multipart form. It is untrusted text."""
    content: bytes


@dataclass(frozen=True)
class Import:
    """`POST /v1/{collection}/import`, which stores a finished job."""

    options: type[Spec]
    """The query parameters."""
    read: Callable[[Sequence[Upload], Any], tuple[Spec, Outcome]]
    """Gives the request to store, which must hold a hash of the files, and the outcome."""
    description: str
    example: str | None = None
    """A small file, if the format is text."""
    most_files: int = 1


@dataclass(frozen=True)
class Kind:
    name: str
    collection: str
    job: type[JobBase]
    """Holds the types of the request and the result."""
    summary: Callable[[Any], Summary]
    """A result, for the terminal."""
    figure: Callable[[Any, Catalog, Any], Plot]
    """Takes a job that has succeeded, and its `plot_options`. The client runs it too."""
    computation: Computation | None = None
    importing: Import | None = None
    downloads: Sequence[Download] = ()
    """Files that are not tables. Those of `tables` are added in front."""
    plot_options: type[Spec] = PlotOptions
    gather: Callable[[Any, Mapping[str, Status]], Any] | None = None
    """For a job that only gathers others: puts their statuses into its stored result.

    Such a job can be read and plotted while it runs, waits for all its parents even if one fails,
    and inherits none of their warnings.
    """
    tables: Sequence[ResultTable] = ()
    """The first is the client's default."""
    description: str = ""
    """What the job computes, in Markdown, for the OpenAPI document.

    If left out, it is the first paragraph of the docstring of the module that defines `job`.
    """

    def __post_init__(self) -> None:
        if not self.description:
            docstring = getattr(sys.modules.get(self.job.__module__), "__doc__", None) or ""
            opening = " ".join(docstring.strip().partition("\n\n")[0].split())
            object.__setattr__(self, "description", opening or f"Jobs of the kind `{self.name}`.")
        of_tables = [file for table in self.tables for file in table.downloads()]
        # By name, so that `dataclasses.replace` adds none twice.
        by_name = {file.name: file for file in (*of_tables, *self.downloads)}
        object.__setattr__(self, "downloads", list(by_name.values()))

    @property
    def computed(self) -> Computation:
        if self.computation is None:
            raise InputError(f"A {self.name} is imported from a file, not computed.")
        return self.computation
