"""One grid's whole suggested reading. What the user has given is kept, and never doubted."""

from collections.abc import Sequence
from dataclasses import replace

from ..numbers import quoted
from ..open.delimited import DELIMITERS
from ..open.selection import Selection
from ..review import Code, Doubt
from ..table import MOST_VALUES, NO_COLUMN, Options, Pick
from ..wanted import BLANK, Layout, Wanted
from . import checks, identities, quantities, summaries, whole_sheet
from .codes import Coding
from .decimals import settle_marks
from .evidence import Evidence
from .groups import Groups, one_or_two
from .layouts import best_matching


class Suggestion:
    """`plan` is for `apply`, and `reading` says the same in the user's terms."""

    def __init__(self, selection: Selection, layouts: Sequence[Layout], given: Options) -> None:
        is_unmatched = bool(selection.not_understood) or not selection.kept.numbers
        self.grid = grid = selection.whole if is_unmatched else selection.kept
        evidence = Evidence(grid)
        self.matching = matching = best_matching(evidence, selection.whole, layouts, given.columns)
        self.plan = plan = matching.plan
        checks.check_columns(matching)
        checks.find_age_shares(matching)
        checks.weigh_rows(matching)
        checks.doubt_dates(matching)
        self.doubts = [*matching.doubts]
        if not given.header_rows:
            self.doubts += whole_sheet.about_headings(evidence)
        decimal, doubts = settle_marks(grid, plan, given.decimal)
        self.doubts += doubts + summaries.screen(evidence, plan, selection.values)
        self.doubts += whole_sheet.about_sheet(grid, plan)
        self.doubts += [*quantities.doubts_about(matching), *identities.repeated_fish(matching)]
        self.codes = self._codes(given, selection)
        self._take_pool(given.pool)
        groups = Groups(evidence, plan, selection)
        if is_unmatched:
            self.doubts.append(groups.unmatched())
        elif stacked := groups.stacked():
            self.doubts += stacked
        elif plan.layout.is_one_stock or plan.layout.needs_every_row:
            self.doubts += self._pooling(groups)
        self.groupings = groups.groupings()
        self.subject = groups.subject() if plan.layout.is_one_stock else ""
        self.reading = self._reading(replace(given, decimal=decimal))

    def _pooling(self, groups: Groups) -> list[Doubt]:
        """Pooling is not suggested while the rows might yet prove to share a key."""
        key = [wanted for wanted in self.plan.layout.wanted if wanted.name in self.plan.layout.key]
        asked = {doubt.option for doubt in self.doubts if doubt.blocks}
        if any(f"column_{wanted.name}" in asked for wanted in key):
            return []
        return groups.mixed() + groups.flags()

    def _codes(self, given: Options, selection: Selection) -> list[tuple[Wanted, list[Code]]]:
        """Rows that are skipped have no say in which codes there are."""
        plan, evidence, found = self.plan, self.matching.evidence, []
        if plan.skipped:
            rows = range(len(self.grid.numbers))
            evidence = Evidence(self.grid.keeping([row not in plan.skipped for row in rows]))
        for wanted, (at, *_) in plan.roles():
            if wanted.kind == "category":
                coding = Coding(evidence, wanted, at, given.codes.get(wanted.name, {}))
                is_untouched = at not in selection.values and wanted.name not in given.codes
                if plan.layout.follows_fish and coding.open and is_untouched:
                    self.doubts.append(one_or_two(self.grid, at))
                    continue
                self.doubts += coding.settle()
                plan.codes[wanted.name] = coding.meanings
                common = coding.counts.most_common(MOST_VALUES)
                found.append(
                    (wanted, [Code(t or BLANK, n, coding.meanings.get(t, "")) for t, n in common])
                )
        return found

    def _take_pool(self, headings: Sequence[str]) -> None:
        for heading in headings:
            if (at := self.grid.position(heading)) is None:
                problem = f"There is no column {quoted(heading)} to add the rows up over."
                self.doubts.append(Doubt(problem, "pool", self.grid.names, blocks=True))
            elif at not in self.plan.pool:
                self.plan.pool.append(at)

    def _reading(self, given: Options) -> Options:
        grid, plan = self.grid, self.plan
        asked = {doubt.option for doubt in self.doubts if doubt.blocks}
        columns: dict[str, Pick] = {}
        for wanted in plan.layout.wanted:
            if names := [grid.names[at] for at in plan.columns.get(wanted.name, ())]:
                columns[wanted.name] = names[0] if len(names) == 1 else names
            elif f"column_{wanted.name}" not in asked:
                columns[wanted.name] = NO_COLUMN
        return replace(
            given,
            sheet=grid.sheet.name,
            delimiter=DELIMITERS.get(grid.sheet.delimiter or "", ""),
            header_rows=",".join(map(str, grid.header_rows)) or "0",
            layout=plan.layout.name,
            columns=columns,
            codes={
                w.name: {c.text: c.meaning for c in codes if c.meaning} for w, codes in self.codes
            },
            pool=[grid.names[at] for at in plan.pool],
            preview=False,
        )
