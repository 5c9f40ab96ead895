"""The view that every calculator extends: a link to show, or a form or a file to read."""

import functools
from typing import cast

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.views import View

from fishtools.tables import TableError
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results import file_notes
from fishtools.web.results.outcome import calculate
from fishtools.web.results.plans import USE
from fishtools.web.schema.tool import catalogue
from fishtools.web.uploads import loading, preview, receiving

from .calculator import LIVE_HEADER, CalculatorPage, is_unfinished
from .leftovers import NO_LEFTOVERS, left_unedited, outlived


class SeeOther(HttpResponseRedirect):
    status_code = 303


class SendAgain(HttpResponseRedirect):
    """The browser posts the same form to the result's link, so the page can keep its file."""

    status_code = 307


class CalculatorView(CalculatorPage, View):
    def get(self, request: HttpRequest) -> HttpResponse:
        if not request.GET:
            form = self.form(links.example_texts(self))
            return self.show(request, form, calculate(form))
        kept = links.Kept.among(request.GET, self)
        ignore = [links.DRAFT, *links.KEPT_NAMES, *kept.prices]
        form, reading = self.linked_form(request, ignore)
        notices = links.notices(request, self, reading)
        if links.DRAFT in request.GET and not form.is_valid():
            is_draft = form.overlook_blanks()
            return self.show(
                request, form, None, is_draft=is_draft, is_carried=True, notices=notices
            )
        if reading.has_aliases and form.is_valid() and not links.damage(request, self):
            link = kept.after(links.result_link(self, form.inputs))
            unknown = f"&{links.encode(reading.unknown)}" if reading.unknown else ""
            query = (link + unknown)[:8100].partition("?")[2]
            return HttpResponseRedirect(links.link_to(self.url, query))
        return self.show(request, form, calculate(form), notices=notices)

    def post(self, request: HttpRequest) -> HttpResponse:
        if request.GET and preview.KEEP in request.POST:
            form, _ = self.linked_form(request, [*links.KEPT_NAMES, *links.price_names(self)])
            return self.show(request, form, calculate(form), kept_file=preview.kept_file(request))
        texts = self.typed_texts(request)
        grows = "add_row" in request.POST
        if self.file_sources and receiving.is_upload(request) and not grows:
            return self._uploaded(request, texts)
        change, edited = request.POST.get("change", ""), request.POST.get("edited", "").split()
        example = self._opened_on(request)
        cleared: links.Texts = {}
        if example and not self.is_plan and change != "clear":
            describing = [name for name in self.form_class.describes_data if name not in edited]
            cleared = outlived(self, texts, example, describing)
        form = self._typed_form(request, texts | cleared)
        if change.startswith(USE) and form.is_valid():
            with form.refusing():
                form = self._typed_form(request, form.using(change.removeprefix(USE)))
        if request.FILES and not self.file_sources:
            form.refuse_file(TableError(self.takes_no_file))
        kept = self._kept(request, form)
        if form.is_valid() and not grows and LIVE_HEADER not in request.headers:
            return SeeOther(kept.after(links.result_link(self, form.inputs)))
        outcome = calculate(form)
        return self.show(
            request,
            form,
            outcome,
            kept,
            left_unedited(outcome, example, edited) if outcome and example else NO_LEFTOVERS,
            is_draft=is_unfinished(request) and form.overlook_blanks(),
            cleared=" ".join(cleared),
            edited=" ".join(edited),
            notices=self._cleared_notice(cleared),
            example_number=request.POST.get("example", ""),
        )

    def _opened_on(self, request: HttpRequest) -> links.Texts:
        """The texts of the example that the form says it was opened on, if any."""
        numbered = {str(number): example for number, example in enumerate(self.examples)}
        example = numbered.get(request.POST.get("example", ""))
        return links.texts_of(self, example.inputs) if example else {}

    def _cleared_notice(self, cleared: links.Texts) -> list[str]:
        labels = "; ".join(self.fields[name].label for name in cleared)
        notice = f"Cleared, as they described the example’s data and not yours: {labels}."
        return [notice] if labels else []

    def _kept(self, request: HttpRequest, form: CalculatorForm) -> links.Kept:
        """The designs kept for comparison, once any button for them has had its effect."""
        change = request.POST.get("change")
        kept = links.Kept() if change == "forget" else links.Kept.among(request.POST, self)
        if form.is_valid():
            with form.refusing():
                more = kept.adding(self.compared_query(form.inputs)) if change == "keep" else kept
                more.check_room(links.result_link(self, form.inputs))
                return more
        return kept

    def _typed_form(self, request: HttpRequest, texts: links.Texts) -> CalculatorForm:
        form = self.form(texts, is_typed=True)
        if request.POST.get("loaded", "") not in ("", file_notes.fingerprint(self, form.inputs)):
            form.inputs |= dict.fromkeys(file_notes.note_names(self))
        return form

    def _left_from_earlier_data(self, texts: links.Texts, edited: list[str]) -> set[str]:
        """Inputs on the form that describe the data which a file is about to replace."""
        stale = {*self.data_names, *file_notes.note_names(self), *self.form_class.shortcuts}
        stale |= {self.split.name} if self.split else set()
        stale |= {"title"} if file_notes.TITLE_FROM_FILE in texts.get("source", "") else set()
        for example in (links.texts_of(self, each.inputs) for each in self.examples):
            table = {name: text for name, text in example.items() if isinstance(text, list)}
            if not self.is_plan and all(texts.get(name) == text for name, text in table.items()):
                unedited = {name for name in example if name not in edited}
                stale |= {name for name in unedited if texts.get(name) == example[name]}
        return stale

    def _uploaded(self, request: HttpRequest, typed: links.Texts) -> HttpResponse:
        edited = request.POST.get("edited", "").split()
        stale = self._left_from_earlier_data(typed, edited) if "pasted" in request.POST else set()
        texts = {name: text for name, text in typed.items() if name not in stale}
        options = receiving.options_of(self.file_sources, request.POST)
        try:
            files = receiving.files_of(request)
            loaded = loading.load(self, self.file_sources, files, options, texts)
            if loaded.review.error:
                raise TableError(loaded.review.error)
            if loaded.texts is None:
                return preview.ask(request, self, loaded.review, files, texts)
            form = self.form(loaded.texts)
        except (TableError, workload.Busy) as error:
            form = self.form(typed, is_typed=True)
            form.refuse_file(error)
            return self.show(request, form, None, pasted=request.POST.get("pasted", "")[:200_000])
        keeps_file = preview.KEEP in request.POST and "offered" in request.POST
        kept = self._kept(request, form)
        if form.is_valid():
            address = kept.after(links.result_link(self, form.inputs))
            return (SendAgain if keeps_file else SeeOther)(address)
        kept_file = keeps_file and preview.kept_file(request)
        # What no file holds is asked for next, and is no mistake yet.
        lacking = [problem for problem in form.problems if problem.name not in self.data_names]
        is_draft = bool(stale) and lacking == form.problems and form.overlook_blanks()
        return self.show(
            request,
            form,
            None,
            fingerprint="",
            kept_file=kept_file,
            is_draft=is_draft,
            is_carried=is_draft,
        )


@functools.cache
def calculators() -> dict[str, CalculatorView]:
    return {label: cast(CalculatorView, entry.view()) for label, entry in catalogue().items()}


class CalculatorConverter:
    regex = "[a-z0-9]+"

    def to_python(self, label: str) -> CalculatorView:
        if label not in calculators():
            raise ValueError(label)
        return calculators()[label]

    def to_url(self, tool: CalculatorView) -> str:
        return tool.label
