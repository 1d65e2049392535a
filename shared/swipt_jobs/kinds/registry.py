"""Every kind of job, and the unions that follow from them."""

import gc
import pkgutil
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Literal, Union

from pydantic import Field, TypeAdapter

import swipt_core
from swipt_core.plugins import discover
from swipt_jobs.job import JobBase, Page
from swipt_jobs.kinds.contract import Kind

KINDS: dict[str, Kind] = {
    kind.name: kind for kind in discover("swipt_jobs.kinds", "KIND", "swiptlab.kinds")
}
COLLECTIONS = {name: kind.collection for name, kind in KINDS.items()}
JOB_TYPES = {name: kind.job for name, kind in KINDS.items()}

if TYPE_CHECKING:
    KindName = str
    Job = JobBase
else:
    KindName = Literal[tuple(KINDS)]
    Job = Annotated[Union[tuple(JOB_TYPES.values())], Field(discriminator="kind")]  # noqa: UP007
JOB_ADAPTER: TypeAdapter[Job] = TypeAdapter(Job)


class JobPage(Page[Job]):
    """Jobs of every kind."""


def load_science() -> None:
    """Imports all of the core now, so that the first job does not wait for it."""
    # Modules live until the process ends, so collecting garbage among them only costs time.
    gc.disable()
    for module in pkgutil.walk_packages(swipt_core.__path__, "swipt_core."):
        import_module(module.name)
    gc.freeze()
    gc.enable()
