"""Studies whose cost is a trade between more years and a larger effort in each."""

import math
from functools import cached_property
from itertools import accumulate, cycle, islice
from typing import Any

from .baci_model import MAX_POPULATIONS, BaciDesign, baci
from .costs import Choice, CostModel
from .domains import MAX_COUNT, MAX_YEARS, InputError
from .paired_sites import PairedDesign, paired
from .rounding import as_typed, chance
from .rrs_model import Year, se_from_sums
from .rrs_plan import planned_years, rrs2
from .search import smallest_whole
from .significance import Test
from .smolt_years import TaggingYears, split_tags, tmratio2
from .wording import counted


class _Yearly(CostModel):
    """For each number of years, the cost is a straight line in the size."""

    unit: str
    advice: str
    fewest, most = 1, MAX_COUNT
    fewest_years = 1

    @cached_property
    def test(self) -> Test:
        return Test(self.inputs["alpha"], self.inputs["alternative"])

    @property
    def ratio(self) -> float:
        return float(self.inputs["ratio"])

    @cached_property
    def lengths(self) -> range:
        if self.max_years < self.fewest_years:
            raise InputError("max_years", f"This study needs at least {self.fewest_years}.")
        return range(self.fewest_years, self.max_years + 1)

    def pointless(self) -> str:
        return self.test.cannot_detect(math.log(self.ratio))

    def smallest(self) -> Choice:
        return Choice(self.lengths[0], self.fewest)

    def _least_size(self, years: int, power: float, most: int) -> int | None:
        return smallest_whole(lambda n: self.merit(Choice(years, n)) >= power, self.fewest, most)

    def meeting_target(self) -> list[Choice]:
        target = self.inputs["target_power"]
        sizes = {years: self._least_size(years, target, self.most) for years in self.lengths}
        return [Choice(years, size) for years, size in sizes.items() if size]

    def out_of_reach(self) -> str:
        target = self.inputs["target_power"]
        best = max(self.merit(Choice(years, self.most)) for years in self.lengths)
        years = counted(self.max_years, "year")
        most = "unlimited" if self.most == MAX_COUNT else f"{self.most:,}"
        return (
            f"No design of up to {years} has {as_typed(target)} power at any price: even {most} "
            f"{self.unit} give only {chance(best, target)}. {self.advice}"
        )

    @cached_property
    def _lines(self) -> list[tuple[int, float, float]]:
        """Each length of study, with its cost at the least size and for each one more."""
        lines = []
        for years in self.lengths:
            low, high = (self.cost(Choice(years, size)) for size in (self.fewest, MAX_COUNT))
            lines.append((years, low, (high - low) / (MAX_COUNT - self.fewest)))
        return lines

    def best_within(self, budget: float) -> Choice | None:
        choices = []
        for years, least, each in self._lines:
            if least <= budget:
                more = min((budget - least) / each if each else math.inf, self.most)
                size = min(self.fewest + int(more) + 1, self.most)
                while self.cost(Choice(years, size)) > budget:
                    size -= 1
                choices.append(Choice(years, size))
        if not choices:
            return None
        years, size = best = max(choices, key=self.merit)
        # Where power has levelled off, spend no more than it takes.
        if size > self.fewest and self.merit(Choice(years, size - 1)) >= (top := self.merit(best)):
            size = self._least_size(years, top, size) or size
        return Choice(years, size)

    def seconds(self, budgets: int) -> float:
        return 5e-5 * len(self.lengths) * (budgets + 40)

    def warnings(self, cheapest: Choice | None) -> list[str]:
        warnings = []
        if not self._lines[0][2]:
            warnings.append(f"The {self.unit} cost nothing, so a budget buys any number of them.")
        if cheapest and cheapest.extent == self.max_years > self.fewest_years:
            warnings.append(
                "The cheapest design is as long as you allow. A longer one may cost less."
            )
        return warnings


class RrsCosts(_Yearly):
    function = staticmethod(rrs2)
    cost_names = ("cost_per_year", "cost_per_fish")
    figures = ("power",)
    unit = "progeny"
    advice = "The study needs more parents or more years, or a larger effect to look for."

    @property
    def ratio(self) -> float:
        return float(self.inputs["rrs"])

    @cached_property
    def _totals(self) -> list[tuple[float, ...]]:
        """After each year: the parents, and the two sums in the SE for one progeny a year."""
        rows = []
        for wild, hatchery, _ in planned_years(self.inputs):
            year = Year(wild, hatchery, 1)
            found = 0 if year.lacks else year.information(self.ratio)
            rows.append((wild + hatchery, found, found and found**2 * year.family_factor))
        columns = zip(*islice(cycle(rows), MAX_YEARS), strict=True)
        return list(zip(*map(accumulate, columns), strict=True))

    @cached_property
    def fewest_years(self) -> int:  # type: ignore[override]
        return next(years for years, (_, found, _) in enumerate(self._totals, 1) if found)

    @property
    def entered(self) -> Choice:
        progeny = self.inputs["progeny"]
        mean: Any = sum(progeny) / len(progeny)  # only ever costed, so it need not be whole
        return Choice(len(progeny), mean)

    def changes(self, choice: Choice) -> dict[str, Any]:
        years, progeny = choice
        names = ("wild_parents", "hatchery_parents")
        parents = {name: tuple(islice(cycle(self.inputs[name]), years)) for name in names}
        return parents | {"progeny": (progeny,) * years, "brood_year": None}

    def spending(self, choice: Choice) -> dict[str, float]:
        years, progeny = choice
        return {
            "years": years * self.costs["cost_per_year"],
            "parents": self._totals[years - 1][0] * self.costs["cost_per_fish"],
            "progeny": years * progeny * self.costs["cost_per_fish"],
        }

    def merit(self, choice: Choice) -> float:
        (_, found, families), progeny = self._totals[choice.extent - 1], choice.size
        se = se_from_sums(progeny * found, progeny**2 * families, self.inputs["family_cv"])
        return float(self.test.power(math.log(self.ratio) / se))

    def warnings(self, cheapest: Choice | None) -> list[str]:
        equal_families = (
            "With no family variation, all parents are assumed equally fertile, so these designs "
            "are too small for real salmon. A typical value is 1.8."
        )
        return [equal_families] * (not self.inputs["family_cv"]) + super().warnings(cheapest)


class _Sites(_Yearly):
    cost_names = ("cost_per_site", "cost_per_site_year")
    chosen: str

    @property
    def entered(self) -> Choice:
        return Choice(self.inputs["years_after"], self.inputs[self.chosen])

    def changes(self, choice: Choice) -> dict[str, Any]:
        return {"years_after": choice.extent, self.chosen: choice.size}

    def spending(self, choice: Choice) -> dict[str, float]:
        sites = choice.size + self.inputs.get("treatments", 0)
        yearly = sites * self.costs["cost_per_site_year"]
        return {
            "sites": sites * self.costs["cost_per_site"],
            "years_before": yearly * self.inputs["years_before"],
            "years_after": yearly * choice.extent,
        }


class PairedCosts(_Sites):
    function = staticmethod(paired)
    figures = ("drift_power", "power")
    chosen, unit, fewest = "sites", "pairs", 2
    advice = "The change is too small to look for."

    def merit(self, choice: Choice) -> float:
        held = {n: self.inputs[n] for n in ("year_variance", "site_variance", "years_before")}
        design = PairedDesign(**held, years_after=choice.extent)
        return float(getattr(design, self.figure)(self.test, self.ratio, choice.size))


class BaciCosts(_Sites):
    function = staticmethod(baci)
    figures = ("drift_power", "power", "own_means_power")
    chosen, unit = "controls", "controls"
    advice = "The study needs more treated populations, or more years before."

    def _design(self, choice: Choice) -> BaciDesign:
        return BaciDesign.of(**{**self.inputs, **self.changes(choice)})

    @cached_property
    def fewest_years(self) -> int:  # type: ignore[override]
        return max(1, 3 - self.inputs["years_before"]) if self.figure == "drift_power" else 1

    @cached_property
    def most(self) -> int:  # type: ignore[override]
        """Only so many populations can all be negatively correlated."""

        def is_impossible(controls: int) -> bool:
            try:
                self._design(Choice(1, controls))
            except InputError:
                return True
            return False

        return (smallest_whole(is_impossible, 1, MAX_POPULATIONS) or MAX_POPULATIONS + 1) - 1

    def merit(self, choice: Choice) -> float:
        power = getattr(self._design(choice), self.figure)(self.test, self.ratio)
        return float(power) if isinstance(power, float) else 0.0


class TaggingCosts(_Yearly):
    function = staticmethod(tmratio2)
    cost_names = ("cost_per_year", "cost_per_fish")
    figures = ("power", "pooled_power")
    unit, fewest, fewest_years = "tags", 2, 2
    advice = "The difference swings from year to year, so the study needs more years."

    @property
    def ratio(self) -> float:
        return float(self.inputs["sar_transported"] / self.inputs["sar_inriver"])

    @property
    def entered(self) -> Choice:
        tags = self.inputs["tagged_transported"] + self.inputs["tagged_inriver"]
        return Choice(self.inputs["years"], tags)

    def changes(self, choice: Choice) -> dict[str, Any]:
        return {"years": choice.extent} | split_tags(self.inputs, choice.size)

    def spending(self, choice: Choice) -> dict[str, float]:
        years, tags = choice
        return {
            "years": years * self.costs["cost_per_year"],
            "tags": years * tags * self.costs["cost_per_fish"],
        }

    def merit(self, choice: Choice) -> float:
        design = TaggingYears.of({**self.inputs, **self.changes(choice)})
        power = design.power if self.figure == "power" else design.pooled_power
        return float(power(self.test, self.ratio, choice.size, choice.extent))
