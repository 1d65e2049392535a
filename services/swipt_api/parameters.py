"""Parameters that several routes take."""

from collections.abc import Iterator
from typing import Annotated, Any

from fastapi import Depends, Header, Path, Query, Request
from pydantic import Field, WithJsonSchema

from swipt_core.errors import InputError
from swipt_core.plots.figure import ImageFormat
from swipt_core.schema import Spec
from swipt_jobs.catalog import FieldPath
from swipt_jobs.job import Status

MAX_WAIT_S = 600
# A page's `next_cursor` is text, which a typed client must be able to pass back.
_CURSOR = {"anyOf": [{"type": "integer"}, {"type": "string", "pattern": "^-?[0-9]+$"}]}


class Paging(Spec):
    cursor: Annotated[int | None, WithJsonSchema(_CURSOR)] = Field(None, ge=-(2**62), le=2**62)
    """The `next_cursor` of the page before."""
    limit: int = Field(50, ge=1, le=1000)
    """The most items on a page."""


class JobPaging(Paging):
    status: Status | None = None
    """Lists only the jobs with this status."""


async def _idempotency_key(
    idempotency_key: Annotated[
        str | None,
        Header(
            max_length=255,
            pattern=r"^[ -~]+$",
            description="For 24 hours, the same key with the same request gets the same answer.",
        ),
    ] = None,
) -> str | None:
    # The IETF draft puts the key in quotes, but many clients do not.
    return idempotency_key and idempotency_key.strip('"')


async def refuse_booleans(request: Request) -> None:
    """No request has a boolean field, and pydantic would read `true` as the number 1."""
    if b"true" in (body := await request.body()) or b"false" in body:
        try:
            path = next(_booleans(await request.json(), ()), None)
        except (ValueError, RecursionError):
            return
        if path is not None:
            raise InputError("true and false mean nothing here: give a number or text.", path)


def _booleans(value: Any, path: FieldPath) -> Iterator[FieldPath]:
    if isinstance(value, bool):
        yield path
    elif isinstance(value, dict | list):
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(member, bool | dict | list):
                yield from _booleans(member, (*path, key))


Id = Annotated[str, Path(description="The `id` in the answer that made or listed it.")]
Format = Annotated[ImageFormat, Path(description="The image's file format.")]
IdempotencyKey = Annotated[str | None, Depends(_idempotency_key)]
WaitSeconds = Annotated[
    float, Query(ge=0, le=MAX_WAIT_S, description="Waits up to this long for the job to end.")
]
JSON_BODY = [Depends(refuse_booleans)]
