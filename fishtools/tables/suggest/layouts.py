"""Which shape a table has, and which sheet of a workbook holds it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..numbers import quoted
from ..open.delimited import DELIMITERS
from ..open.files import File
from ..open.grid import Grid, grid_of
from ..open.structure import best_cut
from ..review import Doubt
from ..sheets import Sheet, TableError
from ..table import NO_COLUMN, Options, Pick
from ..wanted import AGE, Layout, squashed
from .columns import BY_VALUES, CHOSEN, Matching
from .evidence import Evidence

_MOST_SHEETS, _SAMPLE_ROWS = 20, 200
_HAS_DIGIT = re.compile(r"\d").search
_MANY = "More than one sheet could hold the table."


def _is_a_series(matching: Matching) -> bool:
    """Whether no heading names a kind of fish, and each stock has one row for each year."""
    evidence, plan, grid = matching.evidence, matching.plan, matching.evidence.grid
    kinds = [w.name for w in plan.layout.wanted if w.required and w.kind == "category"]
    if plan.year is None or all(matching.ranks.get(name, 0) > BY_VALUES for name in kinds):
        return False
    years, rows = grid.columns[plan.year], len(grid.numbers)
    stocks = [at for at in matching.free if not evidence.is_numeric(at)]
    return len(set(years)) == rows or any(
        len(set(zip(years, grid.columns[at], strict=True))) == rows
        for at in stocks
        if len(grid.counts(at)) <= rows / 2
    )


def _promise(matching: Matching) -> int:
    """Whether the free columns could fill the roles that are lacking. Codes are the rarer sign."""
    evidence, layout = matching.evidence, matching.plan.layout
    lacking = [w for w in layout.wanted if w.required and not matching.ranks.get(w.name)]
    numeric = list(filter(evidence.is_numeric, matching.free)) if lacking else []
    if not lacking or len(numeric) < sum(wanted.is_number for wanted in lacking):
        return 0
    if not any(wanted.kind == "category" for wanted in lacking):
        return 1
    most = min(20, len(evidence.grid.numbers) / 2)
    words = [at for at in matching.free if at not in numeric]
    return 2 if any(1 < len(evidence.grid.counts(at)) <= most for at in words) else 0


def _fit(matching: Matching, whole: Grid) -> tuple[float, ...]:
    plan, share, evidence = matching.plan, matching.share_found, matching.evidence
    spread = next((w.name for w in plan.layout.wanted if not w.adds_parts), None)
    if spread and plan.key and matching.ranks.get(spread):
        # Where years repeat, the sites are in the rows.
        is_unique = len(whole.counts(plan.key[0])) > 0.7 * len(whole.numbers)
        if matching.ranks[spread] == CHOSEN:
            share += 0.1 if is_unique else 0
        elif not is_unique:
            share -= 0.5
    if AGE in plan.columns and plan.key and AGE not in matching.chosen:
        years = evidence.grid.counts(plan.key[0])
        if len(years) == years.total() or not evidence.share(plan.columns[AGE][0], _HAS_DIGIT):
            share -= 0.01  # it only describes the rows
    if plan.layout.lists_fish and _is_a_series(matching):
        share = -1
    ranks = [matching.ranks.get(w.name, 0) for w in plan.layout.wanted if w.required]
    return (
        share,
        _promise(matching),
        sum(rank >= 1 for rank in ranks),
        sum(ranks),
        sum(matching.ranks.values()),
    )


def best_matching(
    evidence: Evidence, whole: Grid, layouts: Sequence[Layout], picks: Mapping[str, Pick]
) -> Matching:
    """The layout that explains the grid best. Another that explains other columns is a doubt."""
    named = {name for name, pick in picks.items() if pick != NO_COLUMN}
    layouts = [each for each in layouts if all(map(each.role, named))] or layouts
    scored = [(_fit(m := Matching(evidence, each, picks), whole), m) for each in layouts]
    best = max(scored, key=lambda pair: pair[0])[1]
    own = best.plan.layout
    for fit, other in scored:
        layout = other.plan.layout
        required = [w.name for w in layout.wanted if w.required and w.adds_parts]
        unused = [
            evidence.names[at]
            for name in required
            for at in other.plan.columns.get(name, ())
            if at not in best.plan.used
        ]
        is_picked = all(w.name in picks for w in own.wanted if w.required)
        if fit[0] >= 1 and unused and layout.name != own.name and not is_picked:
            text = (
                f"The file was read as {own.description}. With {quoted(unused[0])}, it could "
                f"also be read as {layout.description}."
            )
            best.doubts.append(Doubt(text, "layout", [own.name, layout.name], unused[0]))
            break
    return best


def header_rows_of(options: Options) -> tuple[int, ...] | None:
    if not options.header_rows:
        return None
    return tuple(sorted({int(part) for part in options.header_rows.split(",")} - {0}))


def sample_of(sheet: Sheet, options: Options) -> Grid:
    return grid_of(sheet, header_rows_of(options), _SAMPLE_ROWS)


def sample_matching(grid: Grid, layouts: Sequence[Layout], options: Options) -> Matching:
    return best_matching(Evidence(grid), grid, layouts, options.columns)


@dataclass
class SheetChoice:
    sheet: Sheet
    doubts: list[Doubt] = field(default_factory=list)


def _cut(file: File, options: Options) -> Sheet:
    cuts = file.sheets
    if options.delimiter:
        cuts = [
            each for each in cuts if DELIMITERS[str(each.delimiter)] == options.delimiter
        ] or cuts
    return best_cut(cuts)


def choose_sheet(file: File, layouts: Sequence[Layout], options: Options) -> SheetChoice:
    if not (sheets := file.sheets):
        raise TableError("There are no rows of data in it.")
    if sheets[0].delimiter:
        return SheetChoice(_cut(file, options))
    names = [sheet.name for sheet in sheets]
    if options.sheet or len(sheets) > _MOST_SHEETS:
        named = [s for s in sheets if s.name == options.sheet] or [
            s for s in sheets if options.sheet and squashed(s.name) == squashed(options.sheet)
        ]
        if len(named) == 1:
            return SheetChoice(named[0])
        problem = f"There is no sheet {quoted(options.sheet)}." if options.sheet else _MANY
        shown = next((sheet for sheet in sheets if next(sheet.rows(), None)), sheets[0])
        return SheetChoice(shown, [Doubt(problem, "sheet", names, blocks=True)])
    if len(sheets) == 1:
        return SheetChoice(sheets[0])
    return _likeliest_sheet(sheets, layouts, options)


def _likeliest_sheet(
    sheets: list[Sheet], layouts: Sequence[Layout], options: Options
) -> SheetChoice:
    scored, errors = [], {}
    for sheet in sheets:
        try:
            grid = sample_of(sheet, options)
        except TableError as error:
            errors[sheet.name] = error
            continue
        if grid.numbers:
            matching = sample_matching(grid, layouts, options)
            has_numbers = any(map(matching.evidence.is_numeric, matching.evidence.positions))
            scored.append(((not sheet.hidden, matching.share_found == 1, has_numbers), sheet))
    if errors and not any(score[1] for score, _ in scored):
        raise next(iter(errors.values()))
    if not scored:
        raise TableError("There are no rows of data in it.")
    best = [sheet for score, sheet in scored if score == max(score for score, _ in scored)]
    names = [sheet.name for sheet in best]
    if len(best) > 1:
        return SheetChoice(best[0], [Doubt(_MANY, "sheet", names, blocks=True)])
    if errors:
        noun = "sheet" if len(errors) == 1 else "sheets"
        text = f"Passed over, as too large to open: {noun} {', '.join(map(quoted, errors))}."
        return SheetChoice(best[0], [Doubt(text, "sheet", names)])
    return SheetChoice(best[0])
