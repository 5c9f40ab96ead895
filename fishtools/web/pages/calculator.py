"""The page that is made from what a calculator declares. A calculator overrides none of this."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.template.loader import render_to_string

from fishtools.stats import InputError
from fishtools.stats.core.calculation import Inputs, signature_of
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.links.kept import MAX_DESIGNS
from fishtools.web.results import file_notes
from fishtools.web.results.other_model import other_model
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import plan_of
from fishtools.web.results.related import budget_link, related_links
from fishtools.web.schema.declarations import ResultT
from fishtools.web.schema.effects import Effect, RelativeShare
from fishtools.web.schema.routes import path_of
from fishtools.web.schema.tool import CatalogueEntry, catalogue
from fishtools.web.uploads.sources import Source

from . import listing, wording
from .hooks import Hooks
from .leftovers import NO_LEFTOVERS, Leftovers
from .snippets import snippets

# The page's script sets this header. It wants the result at once, beside the form as typed.
_LIVE_HEADER = "Fishtools-Live"
_LONGEST_IN_A_PARAGRAPH = 120
# What a page with a form has, unless its view says otherwise.
PLAIN_PAGE: Mapping[str, Any] = {
    **dict.fromkeys(("outcome", "link", "comparison_link", "kept_file")),
    **dict.fromkeys(("is_draft", "is_carried", "is_example", "keeps_cells"), False),
    **dict.fromkeys(("notices", "notes", "charts"), ()),
    **dict.fromkeys(("cleared", "edited", "pasted", "leftovers"), ""),
}


def is_live(request: HttpRequest) -> bool:
    return _LIVE_HEADER in request.headers


def is_unfinished(request: HttpRequest) -> bool:
    """Whether a posted form is still being filled in, so that its blanks are no mistake yet."""
    return links.DRAFT in request.POST or request.POST.get("change") == "clear"


class CalculatorPage(Hooks[ResultT]):
    file_sources: list[Source]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # A base that siblings share lacks these. So may a calculator, which a system check reports.
        if not all(getattr(cls, name, None) for name in ("function", "form_class", "examples")):
            return
        form = cls.form_class
        cls.label, cls.signature = cls.function.__name__, signature_of(cls.function)
        cls.fields = form.fields_for(cls.signature, cls.models)
        cls.split, cls.typed_beats_file = form.split, form.typed_beats_file
        cls.row_noun = form.row_noun
        loaded = (*form.from_file, *form.from_pilot)
        cls.data_names = [n for n, f in cls.fields.items() if f.is_column or n in loaded]
        cls.file_sources = cls().sources()

    @property
    def file_taker_entry(self) -> CatalogueEntry | None:
        return catalogue().get(self.file_taker)

    @property
    def takes_no_file(self) -> str:
        other = self.file_taker_entry
        pointer = f" Load it into “{other.title}” ({other.view().url})." if other else ""
        return f"This calculator takes no file.{pointer}"

    def form(
        self, texts: links.Texts, errors: Iterable[InputError] = (), is_typed: bool = False
    ) -> CalculatorForm:
        return self.form_class(self, texts, errors, is_typed)

    def typed_texts(self, request: HttpRequest) -> links.Texts:
        """With the changes of any button that was pressed, which are written as a link's are."""
        texts, change = self.form_class.typed_texts(self, request.POST), request.POST.get("change")
        if change != "clear":
            return texts | links.read(self, QueryDict(change or "")).texts
        names = {*self.data_names, *self.form_class.describes_data, *file_notes.note_names(self)}
        blanks = {name: [""] if isinstance(texts.get(name), list) else "" for name in names}
        return texts | blanks | self.form_class.empty_table

    def linked_form(
        self, request: HttpRequest, ignore: Iterable[str] = ()
    ) -> tuple[CalculatorForm, links.Reading]:
        reading = links.read(self, request.GET, set(ignore))
        try:
            # Some programs escape the commas in a link, which must not count against it.
            query = request.META.get("QUERY_STRING", "").upper().replace("%2C", ",")
            links.check_length(f"{self.url}?{query}")
        except InputError as error:
            reading.errors.append(error)
        return self.form(reading.texts, reading.errors), reading

    def chart_seconds(self, arguments: Inputs) -> float:
        """Charts cost a few results by formula, which is heavy only for the largest tables."""
        if not self.has_formula:
            return 0.0
        return 3 * self.signature.seconds({**arguments, "method": "formula"})

    def _is_quick(self, inputs: Inputs) -> bool:
        """Whether the server can afford to answer at every key."""
        arguments = self.arguments_among(inputs)
        seconds = self.signature.check_work(arguments) + self.chart_seconds(arguments)
        return seconds < workload.HEAVY_SECONDS

    def compared_query(self, inputs: Inputs) -> str:
        """A design as a comparison holds it. Of a file's notes, only the warnings stay."""
        warnings = file_notes.FileNotes(warnings=file_notes.read(self, inputs).warnings)
        notes: dict[str, Any] = dict.fromkeys(file_notes.note_names(self))
        notes["source"] = file_notes.write([], {None: warnings}) or None
        return links.design_query(self, {**inputs, **notes})

    def what_if_options(self, inputs: Inputs) -> dict[str, str]:
        """The options of an exploration of the plan's guess, over a plausible range."""
        if not (name := self.guessed(inputs)):
            return {}
        low, high = self.variables[name].plausible(inputs)
        return {"vary": name, "from": f"{low:.12g}", "to": f"{high:.12g}", "steps": "31"}

    def words_context(self, outcome: Outcome[ResultT]) -> dict[str, Any]:
        """What a calculator's own answer and paragraph are written from."""
        return {
            "tool": self,
            "outcome": outcome,
            "inputs": outcome.inputs,
            "result": outcome.result,
            "shown": outcome.shown,
            "own": outcome.own,
            "published": outcome.is_published,
            "plan": plan_of(outcome, self.ways(outcome)),
            "effect": self.effect(outcome.inputs),
            "by_formula": self.has_formula and outcome.inputs["method"] != "formula",
            "other_group": None,
            "citation": self.entry.references[0].citation,
            **self.context(outcome),
        }

    def result_context(
        self, request: HttpRequest, outcome: Outcome[ResultT], kept: links.Kept
    ) -> dict[str, Any]:
        better_method, plan = outcome.result.better_method, self.to_budget(outcome)
        query = links.encode({name: t for name, t in outcome.texts.items() if name != "source"})
        origin = links.absolute(request, "")
        api_link = f"{origin}{path_of('api', self.label)}?{query}"
        budget = plan and budget_link(outcome, plan)
        if budget and plan and plan.tool == self.label:
            budget = links.Kept(kept.designs, prices=kept.prices).after(budget)
        context = self.words_context(outcome)
        related = related_links(outcome, self.related(outcome))
        # What an estimate leads to is a plan, which is offered beside the answer and not again.
        plans = (each for each in related if each["tool"].is_plan and each["filled_link"])
        next_plan = None if self.is_plan else next(plans, None)
        sentence, explanation = wording.answer(context)
        plain_link = origin + links.link_to(self.url, query)
        other = other_model(outcome)
        what_if = "&".join(
            filter(None, [query, links.encode(self.what_if_options(outcome.inputs))])
        )
        return context | {
            "is_quick": self._is_quick(outcome.inputs),
            "remedies": context["plan"].remedies if context["plan"] else [],
            "next_plan": next_plan,
            "related": [each for each in related if each is not next_plan],
            "sentence": sentence,
            "explanation": explanation,
            "other_model": other,
            "other_model_link": other and kept.after(other.outcome.link),
            "paragraph": wording.paragraph(context),
            "plain_link": plain_link,
            "link_is_short": len(plain_link) <= _LONGEST_IN_A_PARAGRAPH,
            "better_link": better_method and kept.after(outcome.link_with(method=better_method)),
            "charts": list(self.charts(outcome)),
            "design_caption": listing.caption(self, outcome.inputs),
            "budget_link": budget,
            "what_if_link": self.explored
            and links.link_to(path_of("explore", self.label), what_if),
            "checked_query": outcome.link.partition("?")[2],
            "address": kept.after(outcome.link),
            "link": origin + outcome.link,
            "snippets": snippets(api_link, outcome.lead.name),
            "listed_inputs": listing.listed_inputs(self, outcome.inputs),
        }

    def _comparison(self, kept: links.Kept, outcome: Outcome[ResultT] | None) -> dict[str, Any]:
        """The kept designs, with the present one where there is room for it."""
        more = kept.adding(self.compared_query(outcome.inputs)) if outcome else kept
        if len(more.designs) > MAX_DESIGNS or links.size_of(more.after(self.url)) > links.MAX_BYTES:
            more = kept
        return {"compared": len(more.designs), "comparison_link": more.comparison_link(self)}

    def show(
        self,
        request: HttpRequest,
        form: CalculatorForm,
        outcome: Outcome[ResultT] | None,
        kept: links.Kept | None = None,
        leftovers: Leftovers = NO_LEFTOVERS,
        **extra: Any,
    ) -> HttpResponse:
        kept = kept or links.Kept.among(request.POST or request.GET, self)
        result, about_file = {}, file_notes.read(self, form.inputs)
        if outcome:
            with form.refusing(), workload.turn(self.chart_seconds(form.arguments)):
                result = self.result_context(request, outcome, kept)
        effects = [
            name for name, field in self.fields.items() if isinstance(field, Effect | RelativeShare)
        ]
        example = outcome and outcome.example
        notes = self.field_notes(outcome) if outcome else {}
        context = {
            **PLAIN_PAGE,
            "is_live": is_live(request),
            "tool": self,
            "form": form,
            "kept": kept,
            "asks_for_effect": bool(form.blanks) and set(form.blanks) <= set(effects),
            "file_notes": {name: form.data.get(name, "") for name in file_notes.note_names(self)},
            "fingerprint": request.POST.get("loaded") or file_notes.fingerprint(self, form.inputs),
            "leftovers": leftovers.warning,
            "example_number": self.examples.index(example) if example else "",
            **self.arrange(form, notes, leftovers.names),
            **self.grid(form),
            **(self._comparison(kept, outcome) if kept.designs else {}),
            **result,
            **extra,
        }
        if not outcome and not is_live(request):
            # How a file was read may explain an error in its data.
            context["notes"] = about_file.notes + about_file.warnings
        # The script leaves the table as it was typed, unless a cell is to be marked or changed.
        changes_cells = form.problems or context["cleared"] or "change" in request.POST
        context["keeps_cells"] = is_live(request) and not changes_cells
        return HttpResponse(render_to_string("calculator.html", context), **form.reply_options)
