"""Files sent as a raw body or as multipart."""

import re
from collections.abc import Callable, Sequence
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO, Any, TypeVar

import anyio
from fastapi import HTTPException, Request
from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from swipt_api.downloads import ANY_BYTES, BINARY_SCHEMA
from swipt_api.memory import turn_to_read
from swipt_core.errors import InputError
from swipt_jobs.kinds.contract import Upload

Parsed = TypeVar("Parsed")
_SpooledFile = tuple[str | None, IO[bytes]]

_EXTRA_FORM_PARTS = 16
_FILE_NAME = re.compile(rb";\s*filename\*?\s*=", re.IGNORECASE)


def upload_body(example: str | None, most_files: int = 1) -> dict[str, Any]:
    several = {"type": "array", "items": BINARY_SCHEMA, "maxItems": most_files}
    files = BINARY_SCHEMA if most_files == 1 else several
    form = {"type": "object", "properties": {"file": files}, "required": ["file"]}
    raw: dict[str, Any] = {"schema": BINARY_SCHEMA}
    in_form = "one file" if most_files == 1 else f"up to {most_files} files"
    description = f"A file's bytes under any media type, or a form with {in_form}."
    if example is not None:
        raw["example"] = example
        # The docs page shows no example beside its file picker.
        description += f" For example:\n\n```\n{example.rstrip()}\n```"
    content = {ANY_BYTES: raw, "multipart/form-data": {"schema": form}}
    return {"requestBody": {"description": description, "required": True, "content": content}}


async def parse_upload(request: Request, parse: Callable[[bytes], Parsed]) -> Parsed:
    return await parse_uploads(request, lambda files: parse(files[0].content), most_files=1)


async def parse_uploads(
    request: Request, parse: Callable[[Sequence[Upload]], Parsed], most_files: int
) -> Parsed:
    content_type = request.headers.get("content-type", "").lower()
    if content_type.startswith("multipart/form-data") and "boundary=" in content_type:
        form = await _read_form(request, most_files + _EXTRA_FORM_PARTS)
        try:
            parts = [value for _, value in form.multi_items()]
            if not 1 <= len(parts) <= most_files:
                wanted = "exactly one file" if most_files == 1 else f"1 to {most_files} files"
                raise InputError(f"Send {wanted} in the form. Options go in the query string.")
            return await _parse([_spooled(part) for part in parts], parse)
        finally:
            await form.close()
    with SpooledTemporaryFile(max_size=2**20) as spool:
        async for chunk in request.stream():
            spool.write(chunk)
        spool.seek(0)
        return await _parse([(None, spool)], parse)


class _FilesParser(MultiPartParser):
    """Takes every part for a file. Starlette would decode one without a file name as text."""

    _value = b""

    def on_header_value(self, data: bytes, start: int, end: int) -> None:
        self._value += data[start:end]

    def on_header_end(self) -> None:
        value, self._value = self._value, b""
        if value.lower().startswith(b"form-data") and not _FILE_NAME.search(value):
            value += b'; filename=""'
        super().on_header_value(value, 0, len(value))
        super().on_header_end()


async def _read_form(request: Request, max_parts: int) -> FormData:
    parser = _FilesParser(
        request.headers, request.stream(), max_files=max_parts, max_fields=max_parts
    )
    try:
        return await parser.parse()
    except MultiPartException as error:
        raise HTTPException(400, error.message) from None


def _spooled(part: UploadFile | str) -> _SpooledFile:
    if isinstance(part, str):
        return None, BytesIO(part.encode())
    return part.filename or None, part.file


async def _parse(files: list[_SpooledFile], parse: Callable[[Sequence[Upload]], Parsed]) -> Parsed:
    """Uploads wait on disk."""
    async with turn_to_read([file for _, file in files]):
        return await anyio.to_thread.run_sync(
            lambda: parse([Upload(name, file.read()) for name, file in files])
        )
