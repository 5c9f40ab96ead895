"""An exploration's options: a range of one input, and several values of a second."""

import re
from typing import Any

import numpy as np

from fishtools.stats.core.domains import InputError, Range
from fishtools.web import links
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Input, Number, Select, Text
from fishtools.web.schema.models import MODEL
from fishtools.web.schema.variables import Variable

MAX_POINTS = 2500
OPTIONS = ("vary", "from", "to", "steps", "by", "values", "view", "result")
VIEWS = {"lines": "Lines", "contour": "A contour map"}
_MOST_LINES = 8
_USUAL_STEPS = 21
_USUAL_SECOND_INPUTS = (
    "rrs",
    "ratio",
    "sar_transported",
    "mark_rate",
    "sample_rate",
    "progeny",
    "years_after",
)


def _number_field(label: str, hint: str, variable: Variable) -> Number:
    """Any number may be asked for: one out of the variable's range is a gap, not an error."""
    number = Number(
        label, hint, percent=not variable.range.whole, of_fish=variable.range.high >= 1e9
    )
    number.bind("", Range(-1e18, 1e18, whole=variable.range.whole, smallest=0), None)
    return number


def _evenly(low: float, high: float, steps: int, variable: Variable) -> list[float]:
    values = np.linspace(low, high, steps).tolist()
    rounded = map(round, values) if variable.range.whole else (float(f"{v:.14g}") for v in values)
    return list(dict.fromkeys(rounded))


class Sweep:
    """Reads the options. Their errors go to the form, and `texts` gains the values filled in."""

    def __init__(self, form: CalculatorForm, texts: dict[str, str]) -> None:
        self.form, self.tool = form, form.tool
        self.texts = {name: text for name, text in texts.items() if text.strip()}
        self.fields: dict[str, Input] = {}
        self.xs: list[float] = []
        self.values: list[float] = []
        self.suggested_values = ""
        variables = self.tool.variables
        labels = {name: variable.label for name, variable in variables.items()}
        figures = {name: figure.label for name, figure in self.tool.plottable_figures.items()}

        def choose(name: str, field: Select, usual: str | None) -> Any:
            field.bind(name, None, usual)
            return self._read(name, field) or usual

        self.figure = choose(
            "result", Select("Result to plot", labels=figures), self._usual_figure()
        )
        models = self.tool.models if self.tool.model_for(form.inputs) else None
        if models and (model := models.reporting(self.figure)):
            form.inputs[MODEL] = model
        self.vary = variables[choose("vary", Select("Vary", labels=labels), self.tool.explored)]
        self._read_range()
        by = choose("by", Select("And also", "Optional. A second input.", labels=labels), None)
        if self.texts.get("view") == "contour" and "by" not in self.texts:
            by = self.texts["by"] = self._usual_second()
        self.by = variables.get(by)
        self._read_values(wants_map=self.texts.get("view") == "contour")
        usual_view = "contour" if len(self.values) > _MOST_LINES else "lines"
        self.view = choose("view", Select("Show as", labels=VIEWS), usual_view)
        self.texts |= {"result": self.figure, "view": self.view} if form.is_valid() else {}
        self.texts.setdefault("vary", self.vary.name)
        self._check_size()

    def _usual_figure(self) -> str:
        """A link that names no model and no figure has always plotted `power`."""
        has_power = "power" in self.tool.plottable_figures
        if self.tool.models and has_power and MODEL not in self.form.data:
            return "power"
        return self.tool.answering(self.form.inputs).key_figures[0]

    def _usual_second(self) -> str:
        """The effect, where there is one to set against the effort."""
        others = [name for name in self.tool.variables if name != self.vary.name]
        return next((name for name in _USUAL_SECOND_INPUTS if name in others), others[0])

    def _read(self, name: str, field: Input) -> Any:
        field.name = name
        self.fields[name] = self.form.fields[name] = field
        try:
            return field.read(self.texts[name].strip()) if name in self.texts else None
        except InputError as error:
            self.form.refuse(error)
            return None

    def _read_range(self) -> None:
        low = self._read("from", _number_field("From", "", self.vary))
        high = self._read("to", _number_field("To", "", self.vary))
        count = Number("Points")
        count.bind("steps", Range(1, MAX_POINTS, whole=True), None)
        steps = self._read("steps", count)
        if not self.form.is_valid():
            return
        suggested = self.vary.suggested(self.form.inputs, _USUAL_STEPS + 4, self._needed())
        if steps is None:
            steps = len(suggested) if low is None and high is None else _USUAL_STEPS
        low, high = suggested[0] if low is None else low, suggested[-1] if high is None else high
        self.xs, self.steps = _evenly(low, high, steps, self.vary), steps
        self.texts |= {
            n: self.fields[n].write(v) for n, v in (("from", low), ("to", high), ("steps", steps))
        }

    def _needed(self) -> float:
        """The value that meets the target, which a suggested range should reach."""
        if not self.tool.has_formula or {"from", "to"} <= self.texts.keys():
            return 0
        try:
            result = self.tool.function(**self.form.arguments | {"method": "formula"})
        except InputError:
            return 0
        prefix = self.tool.answering(self.form.inputs).prefix
        if not self.figure.startswith(prefix):
            prefix = self.tool.model_named(self.form.inputs.get(MODEL)).prefix
        return getattr(result, f"{prefix}{self.vary.name}_needed", None) or 0

    def _read_values(self, wants_map: bool) -> None:
        hint = "Of the second input: a list such as 0.1, 0.2, 0.3, or a range such as 0.1 to 0.9."
        text = self._read("values", Text("At these values", hint, limit=links.MAX_BYTES))
        if self.by is None:
            if "by" not in self.texts and text:
                self.form.refuse(InputError("by", "Choose the second input, to use its values."))
            return
        if self.by is self.vary:
            self.form.refuse(InputError("by", "Choose an input other than the one that is varied."))
        if not self.form.is_valid():
            return
        number = _number_field("", "", self.by)
        suggested = self.by.neighbours(self.form.inputs)
        if wants_map:
            suggested = self.by.suggested(self.form.inputs, _USUAL_STEPS)
        try:
            if not text:
                self.values = suggested
            elif len(ends := text.split(" to ")) == 2:
                low, high = map(number.read, ends)
                self.values = _evenly(low, high, self.steps, self.by)
            else:
                # A person's list has spaces or semicolons, and may have commas inside its numbers.
                cells = re.split(r",? +|; *", text) if re.search("[ ;]", text) else text.split(",")
                self.values = list(dict.fromkeys(number.read(cell) for cell in cells if cell))
        except InputError as error:
            self.form.refuse(InputError("values", error.problem))
            return
        if not self.values:
            self.form.refuse(InputError("values", "Enter at least one number."))
        elif not text or " to " not in text:
            self.texts["values"] = ", ".join(map(number.write, self.values))
        if self.values == suggested:
            self.suggested_values = self.texts["values"]

    def _check_size(self) -> None:
        if (size := len(self.xs) * (len(self.values) or 1)) > MAX_POINTS:
            fits = MAX_POINTS // len(self.values)
            advice = (
                f"With {len(self.values):,} values, {fits:,} would fit."
                if fits
                else "Use fewer values."
            )
            problem = (
                f"This makes {size:,} points in all, and the limit is {MAX_POINTS:,}. {advice}"
            )
            self.form.refuse(InputError("steps", problem))
        elif (
            self.view == "contour"
            and self.form.is_valid()
            and min(len(self.xs), len(self.values)) < 2
        ):
            self.form.refuse(InputError("view", "A map needs at least two values of each input."))

    @property
    def query(self) -> str:
        options = {
            name: self.texts[name].replace(", ", ",") for name in OPTIONS if name in self.texts
        }
        return f"{links.design_query(self.tool, self.form.inputs)}&{links.encode(options)}"
