"""The files and options in a request. Nothing of it is written to disk."""

import base64
import binascii
import io
import zlib
from collections.abc import Sequence
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.files.uploadhandler import FileUploadHandler, StopUpload
from django.http import HttpRequest, QueryDict

from fishtools.tables import File, Options, TableError
from fishtools.tables.sheets import MAX_BYTES, MAX_COLUMNS, TOO_LARGE
from fishtools.tables.table import MOST_VALUES

from .sources import Source

_SINGLE = ("sheet", "delimiter", "header_rows", "layout", "decimal")


class MemoryOnlyHandler(FileUploadHandler):
    """Keeps files in memory up to the limit. Past it, the rest of the request is not read."""

    received = 0

    def new_file(self, *args: Any, **kwargs: Any) -> None:
        super().new_file(*args, **kwargs)
        self.content = io.BytesIO()

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self.received += len(raw_data)
        if self.received > MAX_BYTES:
            raise StopUpload(connection_reset=True)
        self.content.write(raw_data)

    def file_complete(self, file_size: int) -> SimpleUploadedFile:
        return SimpleUploadedFile(self.file_name or "file", self.content.getvalue())


def _too_large(request: HttpRequest) -> bool:
    return any(getattr(handler, "received", 0) > MAX_BYTES for handler in request.upload_handlers)


def is_upload(request: HttpRequest) -> bool:
    data = request.POST
    has_text = "carried" in data or bool(data.get("pasted", "").strip())
    return has_text or "load" in data or bool(request.FILES) or _too_large(request)


def carry(file: File) -> str:
    """A file as a hidden field, so that a preview can hand it back and nothing is stored."""
    return f"{base64.urlsafe_b64encode(zlib.compress(file.content, 1)).decode()}:{file.name}"


def files_of(request: HttpRequest) -> list[File]:
    if _too_large(request):
        raise TableError(TOO_LARGE)
    given = [(file.name or "", file.read()) for file in request.FILES.getlist("file")]
    room = MAX_BYTES
    for text in request.POST.getlist("carried"):
        packed, _, name = text.partition(":")
        try:
            content = zlib.decompressobj().decompress(base64.urlsafe_b64decode(packed), room + 1)
        except (binascii.Error, zlib.error, ValueError):
            raise TableError("The file did not arrive whole. Choose it again.") from None
        if (room := room - len(content)) < 0:
            raise TableError(TOO_LARGE)
        given.append((name, content))
    if not given and (pasted := request.POST.get("pasted", "")).strip():
        given.append(("Pasted text", pasted.encode(errors="replace")))
    if not given:
        raise TableError("Choose a file, or paste a table.")
    files: list[File] = []
    for name, content in given:
        name = " ".join(name.split())[-60:] or "File"
        taken = any(file.name == name for file in files)
        files.append(File(f"{name} ({len(files) + 1})" if taken else name, content))
    return files


def option_names(sources: Sequence[Source]) -> list[str]:
    roles = [wanted for source in sources for wanted in source.wanted]
    columns = [f"column_{wanted.name}" for wanted in roles]
    codes = [f"code_{wanted.name}" for wanted in roles if wanted.kind == "category"]
    return [*dict.fromkeys([*columns, *codes]), "only", "pool", *_SINGLE] if roles else []


def options_of(sources: Sequence[Source], data: QueryDict) -> Options:
    """Reads all that `Options.as_names` writes."""

    def given(name: str, most: int) -> list[str]:
        return list(dict.fromkeys(filter(None, map(str.strip, data.getlist(name)))))[:most]

    def meanings(name: str) -> dict[str, str]:
        pairs = (each.rpartition("=") for each in given(f"code_{name}", MOST_VALUES))
        return {text.strip(): meaning.strip() for text, _, meaning in pairs}

    names = dict.fromkeys(wanted.name for source in sources for wanted in source.wanted)
    picks = {name: given(f"column_{name}", MAX_COLUMNS) for name in names}
    single: dict[str, Any] = {name: str(data.get(name, "")).strip() for name in _SINGLE}
    return Options(
        columns={name: p[0] if len(p) == 1 else p for name, p in picks.items() if p},
        codes={name: found for name in names if (found := meanings(name))},
        only=given("only", 2 * MOST_VALUES),
        pool=given("pool", MAX_COLUMNS),
        preview="preview" in data,
        **single,
    )
