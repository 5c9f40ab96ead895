from calculators.common.sites import SitesForm
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Number


def _rate(label: str, *headings: str) -> Column:
    return Column(Number(label, percent=True, assumed=True, words=Words(headings)))


class CjsForm(SitesForm):
    reach_survival = _rate("Survival in the reach", "survival", "phi")
    detection = _rate("Detection", "detection probability", "detection efficiency", "p")
    removal = _rate("Share removed", "removed", "barged")
    released = Number("Tagged fish released", unit="tags")
    ratio = Effect("Difference to detect in a second group", "survivors")
    site = Number("Survival as far as site")
