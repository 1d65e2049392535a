"""The interface through which a kind reads the store and starts parent jobs."""

from typing import Protocol, TypeVar, get_args

from swipt_core.errors import InputError, SwiptError
from swipt_core.schema import Spec
from swipt_jobs.job import JobBase
from swipt_jobs.resources import StoredCircuit, StoredDiode

JobType = TypeVar("JobType", bound=JobBase)
FieldPath = tuple[str | int, ...]


class NotFoundError(SwiptError):
    code = "not_found"


class ConflictError(SwiptError):
    """The request is valid, but the job's state does not allow it."""

    code = "conflict"


class Catalog(Protocol):
    def circuit(self, circuit_id: str) -> StoredCircuit | None: ...

    def diode(self, diode_id: str) -> StoredDiode | None: ...

    def job(self, job_id: str) -> JobBase | None: ...

    def artifact(self, job_id: str, name: str) -> bytes: ...


class Planner(Catalog, Protocol):
    """A catalog that can also start the jobs that a request needs."""

    def require(self, kind: str, request: Spec) -> str:
        """The id of the job for this request, started if there is none."""

    def reusable(self, kind: str, **fields: str) -> list[JobBase]:
        """The jobs that a request with these text fields may share, oldest first."""


def find_job(catalog: Catalog, job_id: str, job_type: type[JobType]) -> JobType:
    job = catalog.job(job_id)
    if isinstance(job, job_type):
        return job
    wanted = next(iter(get_args(job_type.model_fields["kind"].annotation)), "job")
    hint = f"that is the id of a {job.kind}" if job else "GET /v1/jobs lists the jobs"
    raise NotFoundError(f"There is no {wanted} with the id {job_id[:80]!r}: {hint}.")


def named_job(catalog: Catalog, job_id: str, job_type: type[JobType], field: FieldPath) -> JobType:
    """The job that a request names in `field`."""
    try:
        return find_job(catalog, job_id, job_type)
    except NotFoundError as error:
        raise InputError(str(error), field) from None


def succeeded(job: JobType) -> JobType:
    if job.status != "succeeded":
        advice = "send its request again" if job.is_finished else "wait for it to succeed"
        raise ConflictError(f"This {job.kind} has no result: it is {job.status}; {advice}.")
    return job
