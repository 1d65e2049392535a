"""The server's store over HTTP, so that a kind's own code can draw its plot in the client."""

from typing import Any
from urllib.parse import quote

from swipt_client.answers import read_answer
from swipt_client.connection import Connection
from swipt_client.errors import ApiError
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.registry import JOB_TYPES
from swipt_jobs.resources import StoredCircuit, StoredDiode


def read_job(answer: dict[str, Any]) -> JobBase:
    return read_answer(JOB_TYPES.get(answer["kind"], JobBase), answer)


class HttpCatalog:
    """Implements `swipt_jobs.catalog.Catalog`."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def circuit(self, circuit_id: str) -> StoredCircuit | None:
        answer = self._find("circuits", circuit_id)
        return answer and read_answer(StoredCircuit, answer)

    def diode(self, diode_id: str) -> StoredDiode | None:
        answer = self._find("diodes", diode_id)
        return answer and read_answer(StoredDiode, answer)

    def job(self, job_id: str) -> JobBase | None:
        answer = self._find("jobs", job_id)
        return answer and read_job(answer)

    def artifact(self, job_id: str, name: str) -> bytes:
        return self._connection.get(f"/v1/jobs/{job_id}/artifacts/{quote(name)}").content

    def _find(self, collection: str, item_id: str) -> Any:
        try:
            return self._connection.get(f"/v1/{collection}/{quote(item_id, safe='')}").json()
        except ApiError as error:
            if error.status == 404:
                return None
            raise
