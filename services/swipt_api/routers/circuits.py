"""Routes that create, import, list and draw rectenna circuits."""

from functools import partial
from typing import Annotated, TypeVar

from fastapi import APIRouter, Body, Query, Request, Response

from swipt_api.downloads import download, file_route
from swipt_api.parameters import JSON_BODY, Format, Id, IdempotencyKey, Paging
from swipt_api.problem_details import documented
from swipt_api.routers.drawing import image_response, schematic
from swipt_api.service import Shared
from swipt_api.uploads import parse_upload, upload_body
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.ngspice.netlist import export_netlist
from swipt_core.circuits.spice.decks.options import DeckOptions
from swipt_jobs.catalog import NotFoundError
from swipt_jobs.circuits import accept_circuit, accept_deck, rectenna_of
from swipt_jobs.job import Page
from swipt_jobs.resources import StoredCircuit, StoredDiode
from swipt_store.idempotency import create_once
from swipt_store.reading import StoredCatalog, diodes_called
from swipt_store.tables import CircuitRow

router = APIRouter(prefix="/circuits", tags=["circuits"])
Resource = TypeVar("Resource", StoredCircuit, StoredDiode)
_EXAMPLE = {
    "name": "Series C, shunt L",
    "matching": [
        {"placement": "series", "capacitance_f": 4e-13},
        {"placement": "shunt", "inductance_h": 8.8e-9},
    ],
    "rectifier": "half_wave",
    "diode": {"part": "SMS7630"},
}
_EXAMPLE_DECK = """* half-wave rectifier
V1 in 0 SINE(0 0.2 915Meg) Rser=50
L1 in a 180n
D1 a out SMS7630
C1 out 0 100p
R1 out 0 10k
.tran 5u
"""


@router.post("", status_code=201, responses=documented(400, 409, 413), dependencies=JSON_BODY)
def create_circuit(
    service: Shared,
    circuit: Annotated[Circuit, Body(examples=[_EXAMPLE])],
    key: IdempotencyKey,
    response: Response,
) -> StoredCircuit:
    """Stores a rectenna, given by its parts or by a netlist. Nothing is simulated yet.

    The answer is 201, and its `id` is the `circuit_id` of other requests. The same circuit always
    gets the same id.
    """
    with service.catalog() as catalog:
        stored = accept_circuit(catalog, circuit)
    return store_resource(service, stored, key, response)


@router.post(
    "/import",
    status_code=201,
    responses=documented(400, 409, 413),
    openapi_extra=upload_body(_EXAMPLE_DECK),
)
async def import_circuit(
    service: Shared,
    request: Request,
    options: Annotated[DeckOptions, Query()],
    key: IdempotencyKey,
    response: Response,
) -> StoredCircuit:
    """Reads a whole LTspice, KiCad, Qucs-S or ngspice deck, and stores its circuit.

    The answer is 201, and its `id` is the `circuit_id` of other requests. Its `warnings` say what
    was taken for the antenna and the load. Where the deck is unclear, one refusal names all the
    query parameters that are needed.
    """

    def store(deck: bytes) -> StoredCircuit:
        circuit = accept_deck(deck, options, partial(service.database.call, diodes_called))
        return store_resource(service, circuit, key, response)

    return await parse_upload(request, store)


def store_resource(
    service: Shared, stored: Resource, key: str | None, response: Response
) -> Resource:
    with service.database.transaction() as session:
        create_once(session, key, stored.id, lambda: StoredCatalog(session).add(stored))
    collection = "circuits" if isinstance(stored, StoredCircuit) else "diodes"
    response.headers["Location"] = f"/v1/{collection}/{stored.id}"
    return stored


@router.get("")
def list_circuits(service: Shared, paging: Annotated[Paging, Query()]) -> Page[StoredCircuit]:
    """Lists the stored circuits, newest first, and then the built-in ones."""
    with service.catalog() as catalog:
        page = catalog.resource_page(CircuitRow, paging.cursor, paging.limit)
    return Page[StoredCircuit](**dict(page))


@router.get("/{id}")
def get_circuit(service: Shared, id: Id) -> StoredCircuit:
    """Reads a built-in or stored circuit, with its defaults filled in and its warnings."""
    with service.catalog() as catalog:
        circuit = catalog.circuit(id)
    if circuit is None:
        raise NotFoundError(f"There is no circuit with the id {id[:80]!r}.")
    return circuit


@router.get("/{id}/netlist", **file_route("cir"))
def get_netlist(service: Shared, id: Id) -> Response:
    """The circuit with its antenna and load, as ngspice runs it."""
    circuit = get_circuit(service, id)
    with service.catalog() as catalog:
        rectenna = rectenna_of(catalog, circuit)
    return download(export_netlist(rectenna), circuit.id, "cir", inline=True)


@router.get("/{id}/schematic.{format}", **file_route("png", "svg", "pdf"))
async def get_schematic(service: Shared, id: Id, format: Format) -> Response:
    """The circuit with its values. A netlist is a box between its ports, above its elements."""
    return await image_response(lambda: schematic(service, get_circuit(service, id)), id, format)
