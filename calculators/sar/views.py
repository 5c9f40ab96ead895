from collections.abc import Iterator

from fishtools import stats
from fishtools.stats import SarResult
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import Estimate

from .charts import charts
from .forms import SarForm


class SarView(CalculatorView[SarResult]):
    function = staticmethod(stats.sar)
    form_class = SarForm
    charts = staticmethod(charts)
    file_taker = "sar2"
    explored = "released"
    examples = (
        Example(
            "Transported hatchery Chinook",
            {"released": 24965, "adults": 225},
            "Snake River hatchery Chinook smolts transported in 1997.",
            "Snake River hatchery Chinook transported in 1997",
        ),
        Example(
            "Very few adults",
            {"released": 8328, "adults": 8},
            "Snake River wild Chinook smolts that migrated in-river in 2004.",
            "Snake River wild Chinook that migrated in-river in 2004",
        ),
    )
    result_figures = {
        "sar": Figure("SAR", figures.share, "Adults over smolts.", is_share=True),
        "se_sar": Figure(
            "Standard error of SAR", figures.share, "In percentage points.", is_share=True
        ),
        "cv_sar": Figure(
            "CV of SAR",
            figures.cv,
            "Its standard error over SAR.",
            is_share=True,
            target="target_cv",
        ),
        **figures.interval(figures.share, is_share=True),
        "released_needed": figures.needed("Smolts needed", "For the target CV, at this SAR."),
    }
    estimates = (Estimate("sar"),)
    key_figures = ("sar", "ci_low", "ci_high", "cv_sar", "released_needed")

    def related(self, outcome: Outcome[SarResult]) -> Iterator[Related]:
        rate, released = float(f"{outcome.result.sar:.4g}"), outcome.inputs["released"]
        yield Related("sar2", "Enter several years", outcome.as_row("released", "adults"))
        yield Related(
            "tmdesign",
            "Plan a transport study",
            blanks={"sar_inriver": rate, "tagged": released},
        )
        yield Related(
            "tmratio",
            "Compare this release with a transported one",
            blanks={"sar_inriver": rate, "tagged_inriver": released},
        )
