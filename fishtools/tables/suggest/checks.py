"""Checks of the suggested columns by their values, whatever the headings claim."""

from collections import Counter
from itertools import combinations

from ..cells import year_in
from ..numbers import listed, quoted
from ..review import Doubt
from ..sheets import TableError
from ..table import NO_COLUMN
from ..wanted import AGE, COUNT, Wanted, mid_sentence, words_of
from .columns import Matching
from .evidence import agreement
from .identities import rows_are_named

_MOST_ROWS = 5000


def _free_numbers(matching: Matching) -> list[int]:
    evidence = matching.evidence
    return [
        at
        for at in matching.free
        if evidence.is_numeric(at) and not evidence.counts_rows(at) and not evidence.holds_years(at)
    ]


def _shares(matching: Matching, wanted: Wanted, positions: list[int]) -> str:
    sums = matching.evidence.sums(positions)
    for whole in (1, 100) if len(positions) > 1 and wanted.adds_parts else ():
        if agreement(sums, [whole] * len(sums), 0.03) > 0.7:
            names = listed([matching.names[at] for at in positions])
            return f"{names} add up to {whole} in each row, so they are shares, not fish."
    return ""


def _same_year_run(matching: Matching, wanted: Wanted, positions: list[int]) -> str:
    evidence, plan = matching.evidence, matching.plan
    if not (base := plan.columns.get(wanted.independent_of)) or len(positions) > 1:
        return ""
    own = evidence.numbers(positions[0])
    if (
        agreement(own, evidence.sums(plan.breakdowns.get(wanted.name, positions[:0]) or base), 0.02)
        > 0.5
    ):
        return ""
    # A yield is the recruits less the spawners, and unlike a catch it can be negative.
    others = [
        at
        for at in _free_numbers(matching)[:60]
        if min(filter(None, evidence.numbers(at)), default=0) > 0
        and not evidence.headings[at].words & {"yield", "surplus"}
    ]
    for added in (*combinations(others, 1), *combinations(others[:10], 2)):
        if agreement(own, evidence.sums([*base, *added]), 0.002, least=4) > 0.9:
            parts = " plus ".join(quoted(matching.names[at]) for at in (*base, *added))
            return (
                f"{quoted(matching.names[positions[0]])} equals {parts} in the same row, so it is "
                f"that year’s run and not the {mid_sentence(wanted.label)} of that year’s brood."
            )
    return ""


def check_columns(matching: Matching) -> None:
    """Takes back each suggested column whose values show it to be something else."""
    evidence = matching.evidence
    for wanted, positions in matching.plan.roles():
        if wanted.name in matching.chosen:
            continue
        name = matching.names[positions[0]]
        if (
            wanted.is_year
            and matching.plan.layout.lists_fish
            and evidence.holds_dates(positions[0])
        ):
            problem = f"{quoted(name)} holds dates. Choose it to group the fish by calendar year."
            matching.ask(wanted, problem, [name])
        if not wanted.takes_several:
            continue
        if problem := _shares(matching, wanted, positions) or _same_year_run(
            matching, wanted, positions
        ):
            own = " + ".join(matching.names[at] for at in positions)
            matching.ask(
                wanted, problem, [*(matching.names[at] for at in _free_numbers(matching)), own]
            )
        elif len(positions) == 1 and evidence.counts_rows(positions[0]):
            text = f"{quoted(name)} counts 1, 2, 3, so it may only number the rows."
            matching.doubts.append(Doubt(text, f"column_{wanted.name}", [name], name))


def find_age_shares(matching: Matching) -> None:
    """Where each age's row repeats the year's total, finds the column that adds up to it."""
    evidence, plan = matching.evidence, matching.plan
    if AGE not in plan.columns or plan.year is None:
        return
    columns = [column[:_MOST_ROWS] for column in evidence.grid.columns]
    for wanted, (total, *_) in plan.roles():
        if not wanted.takes_several or wanted.spans_rows:
            continue
        groups: dict[tuple[str, str], list[int]] = {}
        for row, key in enumerate(zip(columns[plan.year], columns[total], strict=True)):
            groups.setdefault(key, []).append(row)
        several = {key: rows for key, rows in groups.items() if len(rows) > 1}
        totals = [evidence.number(total, text) for _, text in several]
        for at in _free_numbers(matching)[:30] if any(totals) else ():
            values = {text: evidence.number(at, text) or 0 for text in set(columns[at])}
            sums = [sum(values[columns[at][row]] for row in rows) for rows in several.values()]
            if agreement(totals, sums, 0.02) > 0.7:
                plan.breakdowns[wanted.name] = [at]
                break


def _is_cross_table(matching: Matching, more: list[int]) -> bool:
    """Whether no two rows agree in their categories, their year and these further columns."""
    grid = matching.evidence.grid
    kinds = [p[0] for w, p in matching.plan.roles() if w.kind == "category" or w.is_year]
    rows = len(grid.numbers)
    if not kinds or rows < 2 or rows > 20_000:
        return False
    return len(set(zip(*(grid.columns[at] for at in (*kinds, *more)), strict=True))) == rows


def _looks_like_counts(matching: Matching, at: int) -> bool:
    """Whether it holds whole numbers, of which many are 1 and some are more."""
    values = Counter(value for value in matching.evidence.numbers(at) if value is not None)
    if not values or any(value < 0 or value % 1 for value in values) or max(values) < 2:
        return False
    return values[1] >= max(2, (values.total() - values[0]) / 5)


def _varies_widely(matching: Matching, at: int) -> bool:
    """Counts do, unlike lengths or days of the year. So do IDs, which never repeat."""
    values = list(filter(None, matching.evidence.numbers(at)))
    could_be_ids = len(set(values)) == len(values) > 30
    return bool(values) and 0 < 4 * min(values) <= max(values) and not could_be_ids


def weigh_rows(matching: Matching) -> None:
    """Looks for a column that says how many fish each row of a list stands for."""
    evidence, plan = matching.evidence, matching.plan
    wanted = plan.layout.role(COUNT)
    if not wanted or wanted.required or COUNT in matching.chosen or rows_are_named(matching):
        return
    numeric = [at for at in _free_numbers(matching) if not evidence.holds_ages(at)]
    rows = len(evidence.grid.numbers)
    named = [at for at in numeric if evidence.headings[at].match(wanted)]
    rivals = [
        at
        for at in named
        if any(evidence.headings[at].match(w) for w, _ in plan.roles() if w.is_number)
    ]
    plain = [
        at for at in named if at not in rivals and not evidence.headings[at].has_other_words(wanted)
    ]
    # A different number for each of many rows is an ID.
    plain = [
        at
        for at in plain
        if evidence.headings[at].match(wanted) > 1
        or rows < 10
        or len(evidence.grid.counts(at)) < rows
    ]
    names = [matching.names[at] for at in dict.fromkeys([*plain, *named, *numeric])]
    has_amounts = any(w.takes_several for w, _ in plan.roles())
    if len(plain) > 1:
        matching.ask(wanted, "More than one column could count the fish in each row.", names)
    elif plain:
        plan.columns[COUNT] = plain
        if evidence.headings[plain[0]].whole != COUNT or has_amounts:
            text = f"Each row was taken to stand for as many fish as {quoted(names[0])} says."
            matching.doubts.append(Doubt(text, "column_count", [names[0], NO_COLUMN], names[0]))
    elif numeric and not has_amounts and _is_cross_table(matching, []):
        problem = (
            "Each year and kind of fish has a single row, so these look like totals and not single "
            "fish. Which column has the number of fish?"
        )
        matching.ask(wanted, problem, names)
    else:
        labels = [
            at
            for at in matching.free
            if not evidence.is_numeric(at) and len(evidence.grid.counts(at)) < 0.7 * rows
        ]
        is_summary = bool(numeric) and not has_amounts and _is_cross_table(matching, labels)
        likely = [
            at
            for at in numeric
            if is_summary
            or at in named
            or _looks_like_counts(matching, at)
            or (not has_amounts and _varies_widely(matching, at))
        ]
        if names := [matching.names[at] for at in likely]:
            text = f"Each row was counted as one fish, though {listed(names, 3)} could be a count."
            matching.doubts.append(Doubt(text, "column_count", [NO_COLUMN, *names], names[0]))


def doubt_dates(matching: Matching) -> None:
    """A list with no column of years may still run over several."""
    evidence, plan = matching.evidence, matching.plan
    wanted = next((each for each in plan.layout.wanted if each.is_year), None)
    if not wanted or not plan.layout.lists_fish or wanted.name in (*plan.columns, *matching.chosen):
        return
    for at in matching.free:
        if evidence.holds_dates(at) or evidence.holds_years(at):
            texts = evidence.grid.counts(at)
            years = {
                year_in(text) or text.split(" ")[0][-2:]
                for text in texts
                if len(text) > 5 or year_in(text)
            }
            if len(years) > 1:
                name = matching.names[at]
                text = f"All rows were taken as one year, but {quoted(name)} spans {len(years)}."
                matching.doubts.append(
                    Doubt(text, f"column_{wanted.name}", [NO_COLUMN, name], name)
                )
                return


def refuse_other_shapes(matching: Matching) -> None:
    """Refuses columns that each look right but cannot belong together."""
    evidence, layout = matching.evidence, matching.plan.layout
    used = {word for at in matching.plan.used for word in evidence.headings[at].words}
    for category in layout.kept_apart:
        if len(groups := {category.meaning(word) for word in used if len(word) > 3} - {None}) > 1:
            named = " and ".join(sorted(f"{group}s" for group in groups))
            raise TableError(f"The columns mix {named}. Use the columns of one {category.name}.")
    for at in matching.free if layout.ruled_out_by else ():
        is_telling = " ".join(words_of(matching.names[at])[-1:]) in layout.ruled_out_by
        if is_telling and evidence.is_numeric(at) and set(evidence.sample(at)) - {"0", "1"}:
            raise TableError(
                f"The column {quoted(matching.names[at])} counts fish, so this is a summary and "
                f"does not have {layout.description}. Use one of the templates."
            )
