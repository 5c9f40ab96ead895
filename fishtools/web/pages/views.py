"""The view that every calculator extends: a link to show, or a form or a file to read."""

import functools
from typing import cast

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.views import View

from fishtools.tables import TableError
from fishtools.web import links
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results import file_notes
from fishtools.web.results.outcome import calculate
from fishtools.web.results.plans import USE
from fishtools.web.schema.declarations import ResultT
from fishtools.web.schema.models import MODEL
from fishtools.web.schema.tool import catalogue
from fishtools.web.uploads import receiving

from .calculator import CalculatorPage, is_live, is_unfinished
from .leftovers import NO_LEFTOVERS, left_unedited, outlived
from .loading import KEEP, Upload
from .replies import SeeOther


class CalculatorView(CalculatorPage[ResultT], View):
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
        if (outcome := calculate(form)) and MODEL not in reading.texts:
            notices += self.moved_answer(outcome)
        return self.show(request, form, outcome, notices=notices)

    def post(self, request: HttpRequest) -> HttpResponse:
        if request.GET and KEEP in request.POST:  # sent again, to the link that it led to
            form, _ = self.linked_form(request, [*links.KEPT_NAMES, *links.price_names(self)])
            kept_file = Upload(self, request).kept_file()
            return self.show(request, form, calculate(form), kept_file=kept_file)
        grows = "add_row" in request.POST
        if self.file_sources and receiving.is_upload(request) and not grows:
            return Upload(self, request).reply()
        texts = self.typed_texts(request)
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
        if form.is_valid() and not grows and not is_live(request):
            return SeeOther(kept.after(links.result_link(self, form.inputs)))
        outcome, leftovers = calculate(form), NO_LEFTOVERS
        if outcome and example:
            on_form = self.borrowed(form, example, edited)
            leftovers = left_unedited(outcome, example, edited, on_form)
        return self.show(
            request,
            form,
            outcome,
            kept,
            leftovers,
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


@functools.cache
def calculators() -> dict[str, CalculatorView]:
    return {label: cast(CalculatorView, entry.view()) for label, entry in catalogue().items()}


class CalculatorConverter:
    regex = "[a-z0-9]+"

    def to_python(self, label: str) -> CalculatorView:
        if label not in calculators():
            raise ValueError(label)
        return calculators()[label]

    def to_url(self, label: str) -> str:
        return label
