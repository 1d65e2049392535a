"""Routes that use a finished job: a model's response to a symbol, and a region's signals."""

from typing import Annotated, Any

from fastapi import APIRouter, Path

from swipt_api.parameters import JSON_BODY, Id
from swipt_api.problem_details import documented
from swipt_api.service import Shared
from swipt_core.regions.results import PointDetail
from swipt_core.regions.settings import Scheme
from swipt_jobs.kinds.region.request import StoredRegion
from swipt_jobs.predict import (
    CircuitPredictRequest,
    Prediction,
    PredictRequest,
    predict_with_circuit,
    predict_with_surrogate,
)

router = APIRouter()
_POST: dict[str, Any] = {"responses": documented(400, 409, 413), "dependencies": JSON_BODY}


@router.post("/characterizations/{id}/predict", tags=["characterizations"], **_POST)
def predict_from_characterization(
    service: Shared, id: Id, request: CircuitPredictRequest
) -> Prediction:
    """The envelope model's response to one symbol, at once. The job must have succeeded."""
    with service.catalog() as catalog:
        return predict_with_circuit(catalog, id, request)


@router.post("/surrogates/{id}/predict", tags=["surrogates"], **_POST)
def predict_from_surrogate(service: Shared, id: Id, request: PredictRequest) -> Prediction:
    """The stored ONNX file's response to one symbol, at once. The job must have succeeded."""
    with service.catalog() as catalog:
        return predict_with_surrogate(catalog, id, request)


@router.get("/regions/{id}/curves/{scheme}/points/{index}", tags=["regions"])
def get_point(
    service: Shared,
    id: Id,
    scheme: Annotated[Scheme, Path(description="The scheme of one of the region's curves.")],
    index: Annotated[int, Path(ge=0, description="The point's place in that curve, from 0.")],
) -> PointDetail:
    """One point of a region that has succeeded, with the signal that reaches it."""
    with service.catalog() as catalog:
        return StoredRegion(catalog, id).point(scheme, index)
