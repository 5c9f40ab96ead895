from collections.abc import Mapping
from typing import Any

from calculators.common.sites import SitesForm
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Number


class OptionalEffect(Effect):
    def __init__(self, label: str, things: str) -> None:
        super().__init__(label, things)
        self.help_text = "Optional. The smallest that would matter: “15% fewer” or a ratio."

    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        return super().echo(text, inputs) if inputs.get(self.name) else ""

    def cautions(self, value: Any) -> list[str]:
        return super().cautions(value) if value else []


def _rate(label: str, *headings: str) -> Column:
    return Column(Number(label, percent=True, assumed=True, words=Words(headings)))


class CjsForm(SitesForm):
    reach_survival = _rate("Survival in the reach", "survival", "phi")
    detection = _rate("Detection", "detection probability", "detection efficiency", "p")
    removal = _rate("Share removed", "removed", "barged")
    released = Number("Tagged fish released", unit="tags")
    ratio = OptionalEffect("Difference to detect in a second group", "survivors")
    site = Number("Survival as far as site")
