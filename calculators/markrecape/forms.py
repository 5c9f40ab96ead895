from calculators.common import abundance
from fishtools.tables import Wanted, Words
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number, Text

_AGAIN = "recaptured recaptures recapture recaps recap recovered recoveries"
_NO_MARK = "unmarked untagged unclipped"
_PERIOD = Words(
    ("week", "wk", "jweek", "julian week", "stat week", "stratum", "strata"),
    ("date", "day", "trial", "group"),
    ("week period stratum date",),
    harmless="start starting ending beginning statistical sampling release time",
)
_MARKED = Words(
    ("n1", "marks", "released", "releases", "tagged"),
    ("m",),
    ("marked marks released releases tagged",),
    against=f"{_AGAIN} {_NO_MARK} caught catch",
    harmless="and upstream smolts",
)
_RECAPTURED = Words(("m2", *_AGAIN.split()), ("r",), (_AGAIN,), harmless="marked marks smolts")
_UNMARKED = Words(
    ("u2", "u", *_NO_MARK.split()),
    ("count", "catch", "caught", "captured", "total catch"),
    (_NO_MARK,),
    harmless="catch caught captured captures smolts",
)


class MarkrecapeForm(CalculatorForm):
    kept_apart = (Wanted("season", "Season", "category"),)

    study = abundance.STUDY
    period = Column(Text("Period or group", limit=30, words=_PERIOD))
    marked = Column(Number("Marked", words=_MARKED))
    recaptured = Column(Number("Recaptured", words=_RECAPTURED))
    unmarked = Column(Number("Unmarked catch", words=_UNMARKED))

    table_title = "Marks and catch"

    @property
    def row_stands_for(self) -> str:
        is_closed = self.tool.holds(abundance.FOR_A_CLOSED_COUNT, self.inputs)
        return "separate group, usually one" if is_closed else "period of one season, in order"
