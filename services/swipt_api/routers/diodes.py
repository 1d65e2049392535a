"""Diodes, built in and from vendors' files."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from swipt_api.parameters import Id, IdempotencyKey, Paging
from swipt_api.problem_details import documented
from swipt_api.routers.circuits import store_resource
from swipt_api.service import Shared
from swipt_api.uploads import parse_upload, upload_body
from swipt_core.circuits.spice.diode_file import read_diode
from swipt_core.schema import Name, Spec
from swipt_jobs.catalog import NotFoundError
from swipt_jobs.job import Page
from swipt_jobs.resources import StoredDiode
from swipt_store.tables import DiodeRow

router = APIRouter(prefix="/diodes", tags=["diodes"])


class DiodeOptions(Spec):
    name: Name | None = None
    """The part to take, where the file holds several."""


@router.post(
    "/import",
    status_code=201,
    responses=documented(400, 409, 413),
    openapi_extra=upload_body(".model DET D(IS=5u RS=20 N=1.05 CJO=0.14p BV=2 IBV=0.1m)\n"),
)
async def import_diode(
    service: Shared,
    request: Request,
    options: Annotated[DiodeOptions, Query()],
    key: IdempotencyKey,
    response: Response,
) -> StoredDiode:
    """Reads a vendor's SPICE file. Use the answer's `id` as a circuit's `diode.part`."""

    def store(content: bytes) -> StoredDiode:
        diode = StoredDiode.of(*read_diode(content, options.name))
        return store_resource(service, diode, key, response)

    return await parse_upload(request, store)


@router.get("")
def list_diodes(service: Shared, paging: Annotated[Paging, Query()]) -> Page[StoredDiode]:
    """Lists the imported diodes, newest first, and then the built-in ones."""
    with service.catalog() as catalog:
        page = catalog.resource_page(DiodeRow, paging.cursor, paging.limit)
    return Page[StoredDiode](**dict(page))


@router.get("/{id}")
def get_diode(service: Shared, id: Id) -> StoredDiode:
    """Reads a built-in or imported diode, with the elements of its model."""
    with service.catalog() as catalog:
        diode = catalog.diode(id)
    if diode is None:
        raise NotFoundError(f"There is no diode with the id {id[:80]!r}.")
    return diode
