"""The designs of a comparison, each read and worked out as its own link would be."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.http import QueryDict

from fishtools.stats.calculation import MAX_SECONDS
from fishtools.stats.domains import InputError
from fishtools.web import links, workload
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.forms.problems import ProblemList
from fishtools.web.links.kept import DESIGN, MAX_DESIGNS, TOO_MANY
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome


@dataclass
class Design:
    """One that cannot be worked out has no `outcome`, and the reasons in its form."""

    number: int
    query: str
    form: CalculatorForm
    link_warnings: list[str]
    outcome: Outcome | None = None

    @property
    def name(self) -> str:
        return self.form.inputs.get("title") or f"Design {self.number}"

    @property
    def link(self) -> str:
        return self.outcome.link if self.outcome else f"{self.form.tool.url}?{self.query}"


class Comparison(ProblemList):
    """Its own problems are those of the whole, such as too much work."""

    def __init__(self, tool: CalculatorView, queries: Sequence[str]) -> None:
        super().__init__()
        self.tool, self.fields = tool, {}
        self.designs: list[Design] = []
        self.seconds = 0.0
        if not 0 < len(queries) <= MAX_DESIGNS:
            problem = f"{TOO_MANY} This has {len(queries):,}." if queries else "Give at least one."
            self.refuse(InputError(DESIGN, problem))
            return
        with self.refusing():
            links.check_length(links.comparison_link(tool, queries))
            self.designs = [self._read(number, text) for number, text in enumerate(queries, 1)]

    def _read(self, number: int, text: str) -> Design:
        query = text.partition(f"/{self.tool.label}/?")[2] or text.removeprefix("?")
        given = QueryDict(query)
        reading = links.read(self.tool, given)
        form = self.tool.form(reading.texts, reading.errors)
        form.refuse_unknown(reading.unknown)
        return Design(number, query, form, links.cut_warnings(self.tool, given))

    @property
    def link(self) -> str:
        return links.comparison_link(self.tool, self.queries)

    @property
    def queries(self) -> list[str]:
        return [design.query for design in self.designs]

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
                design.outcome = Outcome(self.tool, form.inputs, result, design.link_warnings)

    @property
    def outcomes(self) -> list[tuple[Design, Outcome]]:
        return [(design, design.outcome) for design in self.designs if design.outcome]
