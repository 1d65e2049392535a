"""Files as responses."""

from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import Any

from fastapi import Response
from fastapi.responses import StreamingResponse

ANY_BYTES = "application/octet-stream"
BINARY_SCHEMA = {"type": "string", "format": "binary"}
_JSON = "application/json"
MEDIA_TYPES = {
    "csv": "text/csv",
    "mat": "application/x-matlab-data",
    "m": "text/plain",
    "py": "text/plain",
    "tex": "text/plain",
    "s1p": "text/plain",
    "sigmf-meta": _JSON,
    "cir": "text/plain",
    "png": "image/png",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
}
_CHUNK_BYTES = 2**20


def download(content: bytes | str, stem: str, extension: str, inline: bool = False) -> Response:
    """`stem` is always one of our own ids or names, never a user's text."""
    disposition = f'{"inline" if inline else "attachment"}; filename="{stem}.{extension}"'
    headers = {"Content-Disposition": disposition, "X-Content-Type-Options": "nosniff"}
    return Response(content, headers=headers, media_type=_media_type(extension))


def spooled(response: Response) -> Response:
    """A large body waits on disk, so that slow clients hold no memory."""
    if len(response.body) <= _CHUNK_BYTES:
        return response
    file = TemporaryFile()  # noqa: SIM115 (it outlives this call, and `chunks` closes it)
    file.write(response.body)
    file.seek(0)

    def chunks() -> Iterator[bytes]:
        with file:
            while chunk := file.read(_CHUNK_BYTES):
                yield chunk

    return StreamingResponse(chunks(), response.status_code, response.headers)


def file_route(*extensions: str) -> dict[str, Any]:
    """The arguments that document a route as a download."""
    media_types = [_media_type(extension) for extension in extensions]
    description = "The file."
    if not all(each.startswith("text/") or each in (_JSON, ANY_BYTES) for each in media_types):
        # Generated clients read no other binary type. `PlainBytes` serves this one.
        media_types.append(ANY_BYTES)
        description += f" Its type is `{ANY_BYTES}` only if `Accept` names nothing else."
    content = {each: {"schema": _schema(each)} for each in media_types}
    answer = {"description": description, "content": content}
    return {"response_class": Response, "responses": {200: answer}}


def _schema(media_type: str) -> dict[str, str]:
    if media_type == _JSON:
        return {"type": "object"}
    return {"type": "string"} if media_type.startswith("text/") else BINARY_SCHEMA


def _media_type(extension: str) -> str:
    return MEDIA_TYPES.get(extension, ANY_BYTES)
