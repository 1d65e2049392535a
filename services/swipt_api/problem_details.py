"""Error responses as RFC 9457 problem details."""

from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import Response

from swipt_core.schema import Record

MEDIA_TYPE = "application/problem+json"
# Python renamed these statuses in 3.13.
_STABLE_CODES = {413: "content_too_large", 422: "bad_input"}
_MEANINGS = {
    400: "The request cannot be read.",
    401: "An API key is needed.",
    403: "The Host or Origin header is refused.",
    404: "There is no such thing.",
    409: "The job's state does not allow this.",
    413: "The body is too large.",
    422: "The request must change as `detail` says.",
    429: "Too many jobs are queued.",
    503: "The database is down. Try again.",
}


class FieldProblem(Record):
    pointer: str
    """A JSON pointer into the body, or the name of a query parameter or header as `/name`."""
    detail: str
    """What is wrong with that value."""


class Problem(Record):
    type: str = "about:blank"
    """Always `about:blank`; `code` tells problems apart."""
    title: str
    """The status's phrase."""
    status: int
    """The HTTP status."""
    detail: str
    """The cause, and what to change."""
    code: str
    """A name for the cause that programs can rely on."""
    errors: list[FieldProblem] = []
    """The fields at fault."""


def problem(
    status: int,
    detail: str,
    code: str | None = None,
    errors: Sequence[FieldProblem] = (),
    headers: Mapping[str, str] | None = None,
) -> Response:
    known = HTTPStatus(status)
    body = Problem(
        title=known.phrase,
        status=status,
        detail=printable(detail),
        code=code or _STABLE_CODES.get(status) or known.name.lower(),
        errors=list(errors),
    )
    return Response(body.model_dump_json(), status, headers, MEDIA_TYPE)


def printable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()


def documented(*statuses: int) -> dict[int | str, dict[str, Any]]:
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    return {status: {"description": _MEANINGS[status], "content": content} for status in statuses}
