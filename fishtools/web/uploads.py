"""An upload, reduced to the texts of a calculator's form. Nothing of it is written to disk."""

import base64
import binascii
import io
import zlib
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.files.uploadhandler import FileUploadHandler, StopUpload
from django.http import HttpRequest, QueryDict

from fishtools.tables import File, Options, Table, TableError, read_table
from fishtools.tables.files import seconds_to_read
from fishtools.tables.numbers import quoted
from fishtools.tables.sheets import MAX_BYTES, TOO_LARGE

from . import links, sources, workload
from .calculator import Calculator
from .forms import CalculatorForm
from .sources import OTHER_SEX


class MemoryOnlyHandler(FileUploadHandler):
    """Keeps files in memory up to the limit. Past it, the rest of the request is thrown away."""

    received = 0

    def new_file(self, *args: Any, **kwargs: Any) -> None:
        super().new_file(*args, **kwargs)
        self.content = io.BytesIO()

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self.received += len(raw_data)
        if self.received > MAX_BYTES:
            # A client shows the refusal only if it could finish sending, within reason.
            length = int(self.request.META["CONTENT_LENGTH"]) if self.request else 0
            raise StopUpload(connection_reset=length > 20 * MAX_BYTES)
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


def option_names(tool: Calculator) -> list[str]:
    columns = {
        f"column_{w.name}": None for source in tool.file_sources for w in source.layout.wanted
    }
    return [*columns, "only", "sheet", "layout", "decimal"] if columns else []


def options_of(tool: Calculator, data: QueryDict) -> Options:
    texts = {name: str(data.get(name, "")).strip() for name in option_names(tool)}
    return Options(
        columns={n.removeprefix("column_"): t for n, t in texts.items() if t and "column_" in n},
        only=[condition for condition in data.getlist("only")[:20] if condition.strip()],
        sheet=texts["sheet"],
        layout=texts["layout"],
        decimal=texts["decimal"],
        preview="preview" in data,
    )


def _by_sex(table: Table, wanted_sex: str | None) -> dict[str | None, Table]:
    """The rows of each sex, the one to show first. The sexes are never pooled."""
    if "sex" not in table.columns:
        return {wanted_sex: table}
    present = [sex for sex in OTHER_SEX if sex in table.columns["sex"]]
    if wanted_sex and wanted_sex not in present:
        raise TableError(
            f"There are no {wanted_sex}s in the column {quoted(table.headings['sex'])}."
        )
    present.sort(key=lambda sex: sex != wanted_sex)
    return {sex: table.where("sex", sex) for sex in present}


def load(tool: Calculator, files: list[File], options: Options, texts: links.Texts) -> links.Texts:
    """The texts, with the data replaced by the files'. Raises `TableError` or `NeedsChoice`."""
    with workload.turn(sum(seconds_to_read(file.content) for file in files)):
        table = read_table(files, [source.layout for source in tool.file_sources], options)
        source = next(source for source in tool.file_sources if source.layout is table.layout)
        tables = _by_sex(table, texts.get("sex") if texts.get("sex") in OTHER_SEX else None)
        sex, *others = tables
        reduced = {sex: source.reduce(tables[sex])}
        notes = table.notes + reduced[sex].notes
        for other in others:
            try:
                reduced[other] = source.reduce(tables[other])
            except TableError as error:
                notes.append(f"The {other}s cannot be shown. {error}")
    if len(tables) > 1:
        notes.append("Females and males are counted separately.")

    data = links.texts_of(tool, reduced[sex].inputs)
    labels = [n for n, field in tool.fields.items() if getattr(field, "is_labels", False)]
    if texts.get("family_cv") and "family_cv" in data:
        notes.append(
            f"The family variation given was used, not the file's {data.pop('family_cv')}."
        )
    replaced = [n for n in sources.data_names(tool) if tool.fields[n].required or n in data]
    kept = {name: text for name, text in texts.items() if name not in (*replaced, *labels)}
    parts = {None: sources.Reduced({})} | reduced
    parts[None].warnings[:0] = table.warnings
    loaded = kept | data | {"source": sources.write_notes(notes, parts)}
    if sex and "sex" in table.columns:
        loaded["sex"] = sex
    if len(reduced) > 1:
        loaded["other_sex"] = links.encode(links.texts_of(tool, reduced[others[0]].inputs))
    return _fitted_to_a_link(loaded)


def _fitted_to_a_link(texts: links.Texts) -> links.Texts:
    """A large table leaves little room: the other sex goes first, then the end of the notes."""

    def excess() -> int:
        return len(links.encode(texts)) + 200 - links.MAX_BYTES

    if excess() > 0 and texts.pop("other_sex", None):
        texts["source"] = (
            f"For the other sex, load the file again and choose it.\n{texts['source']}"
        )
    limit = CalculatorForm.declared_fields["source"].limit  # type: ignore[attr-defined]
    while len(texts["source"]) > limit or (excess() > 0 and len(texts["source"]) > 200):
        texts["source"] = texts["source"][: min(limit, len(texts["source"])) - 60] + " [cut short]"
    return texts
