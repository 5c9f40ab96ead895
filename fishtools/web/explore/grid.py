"""Every design of an exploration, worked out."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from fishtools.stats.core.calculation import MAX_SECONDS
from fishtools.stats.core.domains import InputError
from fishtools.web import workload

from .sweep import Sweep


@dataclass
class Point:
    """A design of the grid. One that is impossible has an `error` and no `results`."""

    at: dict[str, float]
    inputs: dict[str, Any]
    results: dict[str, Any] | None = None
    null_reasons: dict[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    error: InputError | None = None


class Grid:
    def __init__(self, sweep: Sweep) -> None:
        self.sweep, self.form, self.tool = sweep, sweep.form, sweep.tool
        self.points: list[Point] = []
        self.design: Point | None = None

    def _designs(self) -> Iterator[Point]:
        """The user's own design, then a run of points along the range for each second value."""
        design = self.form.arguments
        yield Point({}, design)
        others = (
            [[(self.sweep.by, value)] for value in self.sweep.values] if self.sweep.by else [[]]
        )
        for other in others:
            for x in self.sweep.xs:
                settings = [(self.sweep.vary, x), *other]
                point = Point({variable.name: number for variable, number in settings}, design)
                # A variable that sets several inputs works from the others, so it goes last.
                settings.sort(key=lambda setting: setting[0].name not in self.tool.fields)
                try:
                    for variable, number in settings:
                        point.inputs = point.inputs | variable.changes(point.inputs, number)
                    changed = {n: v for n, v in point.inputs.items() if v is not design[n]}
                    checked = self.tool.signature.check(changed)
                    point.inputs |= {name: checked[name] for name in changed}
                except InputError as error:
                    point.error = error
                yield point

    def calculate(self) -> bool:
        """Work out every point, or record on the form why not."""
        if not self.form.is_valid():
            return False
        signature, seconds = self.tool.signature, 0.0
        points: list[Point] = []
        cells = sum(
            len(value) for value in self.form.arguments.values() if isinstance(value, tuple)
        )
        for point in self._designs():
            seconds += 5e-5 + 3e-6 * cells + (0 if point.error else signature.seconds(point.inputs))
            if seconds > MAX_SECONDS:
                problem = (
                    f"This could take more than the limit of {MAX_SECONDS:g} seconds. About "
                    f"{max(len(points) - 1, 0):,} points in all would fit; with fewer simulations, "
                    "or the formula, more may."
                )
                self.form.refuse(InputError("steps", problem))
                return False
            points.append(point)
        seconds += sum(signature.allowance(point.inputs) for point in points if not point.error)
        with self.form.refusing(), workload.turn(seconds):
            for point in points:
                self._work_out(point)
            self.design, *self.points = points
        return self.form.is_valid()

    def _work_out(self, point: Point) -> None:
        if point.error:
            return
        try:
            result = self.tool.signature.unchecked(**point.inputs)
        except InputError as error:
            point.error = error
        else:
            point.results, point.warnings = result.as_dict(), result.warnings
            point.null_reasons = dict(result.null_reasons)

    def why_missing(self, point: Point) -> str:
        """Why the point has no value for the figure that is plotted, or an empty string."""
        if point.error:
            where = (
                self.tool.fields.get(point.error.argument)
                or self.tool.variables[point.error.argument]
            )
            return f"{where.label}: {point.error.problem}"
        if self.sweep.figure not in (point.results or {}):
            return "The method or inputs that you chose do not give this result."
        return point.null_reasons.get(self.sweep.figure, "")
