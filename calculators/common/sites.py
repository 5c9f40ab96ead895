"""What the survival plan and estimate share: a table with a row for each site on a river."""

from fishtools.tables import Words
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Text

_NAMES = Words(("dam", "receiver", "station", "array"), ("location", "name"))


class SitesForm(CalculatorForm):
    table_title = "Sites, in downstream order"
    row_noun = "site"

    site_name = Column(Text("Site", limit=60, words=_NAMES))

    def complete(self) -> None:
        """A blank among the removals is 0, and the link says so."""
        for column in self.columns:
            if column.domain.allows_missing and (cells := self.inputs[column.name]):
                self.inputs[column.name] = tuple(cell or 0 for cell in cells)
