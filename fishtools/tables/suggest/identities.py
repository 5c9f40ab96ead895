"""Whether each row of a list is one fish, going by the columns that could be IDs."""

from collections import Counter
from collections.abc import Iterator

from ..numbers import counted, is_missing, quoted
from ..review import Doubt
from ..wanted import COUNT, ID
from .columns import Matching
from .evidence import Evidence

_FEWEST_IDS = 10


def _could_be_ids(evidence: Evidence, at: int) -> bool:
    counts = evidence.grid.counts(at)
    if len(counts) < _FEWEST_IDS or 3 * len(counts) < counts.total():
        return False
    if evidence.is_numeric(at):  # lengths recur too, but have few digits
        is_long = evidence.share(at, lambda text: text.isdecimal() and len(text) > 5) == 1
        return is_long or bool(evidence.headings[at].words & {ID, "tag"})
    return not (evidence.holds_dates(at) or evidence.holds_notes(at))


def repeated_fish(matching: Matching) -> Iterator[Doubt]:
    """A list of detections or of survey visits has some fish on several rows."""
    evidence, plan, grid = matching.evidence, matching.plan, matching.evidence.grid
    are_fish = plan.layout.lists_fish or plan.layout.follows_fish
    if not are_fish or plan.layout.role(ID) or COUNT in plan.columns:
        return
    for at in matching.free:
        if len(grid.counts(at)) == len(grid.numbers) or not _could_be_ids(evidence, at):
            continue
        # Numbering may start again each year.
        columns = [grid.columns[each] for each in (at, plan.year) if each is not None]
        rows = Counter(zip(*columns, strict=True))
        if twice := [key[0] for key, n in rows.items() if n > 1 and not is_missing(key[0])]:
            name = matching.names[at]
            some = counted(len(twice), "value is", "values are")
            yield Doubt(
                f"Under {quoted(name)}, {some} on several rows, such as {quoted(twice[0])}. Each "
                "row was counted as a fish. If these are IDs, keep one row for each fish.",
                heading=name,
            )
            return


def rows_are_named(matching: Matching) -> bool:
    """Whether a column names each row's fish. Asks if it may rather count a family's fish."""
    evidence, plan, grid = matching.evidence, matching.plan, matching.evidence.grid
    name, count = plan.layout.named_by, plan.layout.role(COUNT)
    if name not in plan.columns or not count:
        return False
    at, rows = plan.columns[name][0], len(grid.numbers)
    is_small = evidence.share(at, lambda text: text.isdecimal() and len(text) < 4) == 1
    if name in matching.chosen or not is_small or evidence.counts_rows(at):
        return True
    others = [grid.columns[each] for each in plan.used if each != at]
    if len(set(zip(*others, strict=True))) == rows:
        heading = matching.names[at]
        del plan.columns[name]
        problem = f"Each family has one row, so {quoted(heading)} may be its number of fish."
        matching.ask(count, problem, [heading])
    return True
