"""The designs of a comparison, each read and worked out as its own link would be."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.http import QueryDict

from fishtools.stats.budget.search import cost_of
from fishtools.stats.core.calculation import MAX_SECONDS
from fishtools.stats.core.domains import InputError
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.forms.prices import options_of
from fishtools.web.forms.problems import ProblemList
from fishtools.web.links.kept import DESIGN, MAX_DESIGNS, TOO_MANY
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.models import MODEL


@dataclass
class Design:
    """One that cannot be worked out has no `outcome`, and the reasons in its form."""

    number: int
    query: str
    form: CalculatorForm
    link_warnings: list[str]
    outcome: Outcome | None = None
    cost: float | None = None

    @property
    def name(self) -> str:
        return self.form.inputs.get("title") or f"Design {self.number}"

    @property
    def link(self) -> str:
        return self.outcome.link if self.outcome else f"{self.form.tool.url}?{self.query}"


class Comparison(ProblemList):
    """Its own problems are those of the whole, such as too much work."""

    def __init__(
        self, tool: CalculatorView, queries: Sequence[str], price_texts: Mapping[str, str]
    ) -> None:
        super().__init__()
        self.tool, self.price_texts = tool, price_texts
        self.fields = {name: options_of(tool.label)[name] for name in links.price_names(tool)}
        self.prices: dict[str, float] = {}
        self.kept = links.Kept(tuple(queries))
        self.designs: list[Design] = []
        self.seconds = 0.0
        if not 0 < len(queries) <= MAX_DESIGNS:
            problem = f"{TOO_MANY} This has {len(queries):,}." if queries else "Give at least one."
            self.refuse(InputError(DESIGN, problem))
            return
        self._read_prices()
        with self.refusing():
            links.check_length(self.link)
            self.designs = [self._read(number, text) for number, text in enumerate(queries, 1)]
            self.kept = replace(self.kept, designs=tuple(each.query for each in self.designs))

    def _read_prices(self) -> None:
        """All the costs or none."""
        if not any(text.strip() for text in self.price_texts.values()):
            return
        for name, field in self.fields.items():
            with self.refusing():
                if (price := field.clean(self.price_texts.get(name))) is not None:
                    self.prices[name] = price
        written = {name: self.fields[name].write(price) for name, price in self.prices.items()}
        self.kept = replace(self.kept, prices=written)

    def _read(self, number: int, text: str) -> Design:
        query = text.partition(f"/{self.tool.label}/?")[2] or text.removeprefix("?")
        given = QueryDict(query)
        reading = links.read(self.tool, given)
        form = self.tool.form(reading.texts, reading.errors)
        form.refuse_unknown(reading.unknown)
        return Design(number, query, form, links.cut_warnings(self.tool, given))

    @property
    def link(self) -> str:
        return self.kept.comparison_link(self.tool)

    def _check_work(self) -> None:
        """Only what makes up the limit for a single result counts toward it here."""
        signature, total, fits = self.tool.signature, 0.0, 0
        for form in (design.form for design in self.designs if design.form.is_valid()):
            with form.refusing():
                self.seconds += signature.check_work(form.arguments)
                total += signature.seconds(form.arguments)
                fits += total <= MAX_SECONDS
        if total > MAX_SECONDS:
            raise InputError(
                DESIGN,
                f"Together these could take more than the limit of {MAX_SECONDS:g} seconds. The "
                f"first {fits} would fit; with fewer simulations, or the formula, more may.",
            )

    @property
    def moved_answers(self) -> list[str]:
        """For designs that were kept before links named their model."""
        return [
            f"{design.name}: {notice}"
            for design, outcome in self.outcomes
            if MODEL not in design.form.data
            for notice in self.tool.moved_answer(outcome)
        ]

    def calculate(self) -> bool:
        if self.is_valid():
            with self.refusing():
                self._check_work()
                with workload.turn(self.seconds):
                    for design in self.designs:
                        self._work_out(design)
        return self.is_valid()

    def _work_out(self, design: Design) -> None:
        if (form := design.form).is_valid():
            with form.refusing():
                result = self.tool.function(**form.arguments)
                warnings = [*design.link_warnings, *form.warnings]
                design.outcome = Outcome(self.tool, form.inputs, result, warnings)
        if design.outcome and self.prices:
            design.cost = cost_of(self.tool.label, form.arguments | self.prices)

    @property
    def outcomes(self) -> list[tuple[Design, Outcome]]:
        return [(design, design.outcome) for design in self.designs if design.outcome]
