from calculators.common.phos import estimates, surveys
from calculators.common.years import year_labels
from fishtools.tables import Words
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number

_NOT_A_PART = "unmarked unclipped wild natural"


class HatchmarkeForm(CalculatorForm):
    table_title = "Carcass surveys"
    row_noun = "year"
    describes_data = ("spawners",)

    year = year_labels("spawn year", "return year", "run year", "survey year", "sample year")
    sampled = Column(
        Number(
            "Carcasses checked",
            words=Words(
                ("carcasses", "checked", "examined", "total carcasses", "sample size"),
                ("n", "total"),
                ("carcasses carcass sampled checked examined",),
                against=f"marked clipped hatchery {_NOT_A_PART}",
            ),
        )
    )
    marked = Column(
        Number(
            "Marked",
            words=Words(
                ("clipped", "marks", "clips", "ad clipped"),
                clues=("marked clipped clips marks",),
                against=_NOT_A_PART,
                harmless="carcasses",
            ),
        )
    )
    mark_rate = Column(
        Number("Mark rate", percent=True, words=surveys.MARK_RATE.words, assumed=True)
    )
    spawners = Column(
        Number(
            "Run size",
            of_fish=True,
            words=Words(
                ("escapement", "total spawners", "run"),
                clues=("escapement",),
                against=f"hatchery {_NOT_A_PART}",
            ),
        )
    )
    limit = estimates.LIMIT
    pnob = Number("Natural-origin share of the broodstock", assumed=True, percent=True, folded=True)
