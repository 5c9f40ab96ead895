"""A file sent to a calculator's page: straight to the answer, or first to its review."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from fishtools.tables import File, TableError
from fishtools.web import links, workload
from fishtools.web.forms.controls import Control
from fishtools.web.results import file_notes
from fishtools.web.review import page
from fishtools.web.review.choices import Decisions, choices_in, encode
from fishtools.web.uploads import loading, receiving

from .calculator import CalculatorPage, is_live
from .replies import SeeOther, SendAgain

# A form with this field wants the result's page to hold the file, for a way back to the review.
KEEP = "keep_file"


def _left_from_earlier_data(
    tool: CalculatorPage, texts: links.Texts, edited: list[str]
) -> set[str]:
    """Inputs on the form that describe the data which a file is about to replace."""
    stale = {*tool.data_names, *file_notes.note_names(tool), *tool.form_class.shortcuts}
    if texts.get("source"):  # names of what an earlier file held
        names = (name for name, field in tool.fields.items() if field.kind == "text")
        stale |= set(tool.form_class.describes_data).intersection(names) - set(edited)
    stale |= {tool.split.name} if tool.split else set()
    stale |= {"title"} if file_notes.TITLE_FROM_FILE in texts.get("source", "") else set()
    for example in (links.texts_of(tool, each.inputs) for each in tool.examples):
        table = {name: text for name, text in example.items() if isinstance(text, list)}
        if not tool.is_plan and all(texts.get(name) == text for name, text in table.items()):
            unedited = {name for name in example if name not in edited}
            stale |= {name for name in unedited if texts.get(name) == example[name]}
    # A kind of study is chosen for the file, and does not go with the example.
    return stale - {name for name, field in tool.fields.items() if field.kind == "radios"}


class Upload:
    """`texts` are the form's inputs that a file leaves alone."""

    def __init__(self, tool: CalculatorPage, request: HttpRequest) -> None:
        self.tool, self.request, data = tool, request, request.POST
        self.typed = tool.typed_texts(request)
        edited = data.get("edited", "").split()
        stale = _left_from_earlier_data(tool, self.typed, edited) if "pasted" in data else set()
        self.texts = {name: text for name, text in self.typed.items() if name not in stale}
        self.choices: Decisions = choices_in(data, tool.file_sources)
        self.kept = links.Kept.among(data, tool)

    def _text(self, name: str) -> str:
        text = self.texts.get(name, "")
        return text if isinstance(text, str) else "".join(text[:1])

    def _fields(self, files: list[File], asked: tuple[str, ...] = ()) -> list[tuple[str, str]]:
        """All that a page must hand back for the file to be read again, since nothing is stored."""
        names = dict.fromkeys(n for n, text in self.texts.items() if isinstance(text, str))
        names |= dict.fromkeys(self.tool.asked_with_file)
        fields = [(name, self._text(name)) for name in names if name not in asked]
        carried = [("carried", receiving.carry(file)) for file in files]
        return [*fields, *self.kept.fields, (KEEP, "1"), *carried]

    def kept_file(self) -> list[tuple[str, str]] | None:
        try:
            files = receiving.files_of(self.request)
        except TableError:
            return None
        return [("given", encode(self.choices.given)), *self._fields(files)]

    def reply(self) -> HttpResponse:
        tool, request = self.tool, self.request
        try:
            files = receiving.files_of(request)
            loaded = loading.load(tool, tool.file_sources, files, self.choices.options, self.texts)
        except (TableError, workload.Busy) as error:
            return self._refusal(error)
        if loaded.texts is None or loaded.review.doubts or self.choices.stays:
            return self._review(files, loaded)
        form, keeps = tool.form(loaded.texts), KEEP in request.POST
        with form.refusing():
            if form.is_valid():
                link = links.result_link(tool, form.inputs)
                self.kept.check_room(link)
                return (SendAgain if keeps else SeeOther)(self.kept.after(link))
        # What no file holds is asked for next, and is no mistake yet.
        from_file = set(tool.data_names) - set(tool.asked_with_file)
        is_whole = not any(problem.name in from_file for problem in form.problems)
        is_draft = keeps and is_whole and form.overlook_blanks()
        return tool.show(
            request,
            form,
            None,
            fingerprint="",
            kept_file=keeps and self.kept_file(),
            is_draft=is_draft,
            is_carried=is_draft,
        )

    def _refusal(self, error: Exception) -> HttpResponse:
        form = self.tool.form(self.typed, is_typed=True)
        form.refuse_file(error)
        pasted = self.request.POST.get("pasted", "")[:200_000]
        return self.tool.show(self.request, form, None, pasted=pasted)

    def _review(self, files: list[File], loaded: loading.Loaded) -> HttpResponse:
        tool, review, texts = self.tool, loaded.review, loaded.texts
        if not review.files:
            return self._refusal(TableError(review.error))
        notes = file_notes.read(tool, texts or {})
        # The script keeps its own copy of the file, which may be large.
        carried = [] if is_live(self.request) else files
        context: dict[str, Any] = {
            **page.context(review, self.choices),
            "tool": tool,
            "file_names": [file.name for file in files],
            "table": texts and tool.table_of(texts),
            "account": notes.account,
            "warnings": [] if review.doubts else notes.warnings,  # which repeat the doubts
            "controls": [Control(tool.fields[n], self._text(n), []) for n in tool.asked_with_file],
            "is_carried": False,
            "hidden": self._fields(carried, tuple(tool.asked_with_file)),
        }
        status = 400 if review.error else 200
        return HttpResponse(render_to_string("review/page.html", context), status=status)
