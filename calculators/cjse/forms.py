from calculators.common import groups
from calculators.common.sites import SitesForm
from fishtools.tables import Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number

_SEEN = "detected detections seen heard"
_MISSED = "missed undetected"
_REMOVED = "removed removals barged transported censored"


def _count(label: str, clues: str, against: str = "", is_control: bool = False) -> Column:
    harmless = "here but seen later"
    if is_control:
        words = Words(clues=("control", clues), against=against, harmless=harmless)
    else:
        usual = tuple(clues.split())
        words = Words(usual, clues=(clues,), against=f"control {against}", harmless=harmless)
    return Column(Number(label, words=words))


_NOT_SEEN_HERE = f"{_MISSED} {_REMOVED} later again"


class CjseForm(SitesForm):
    typed_beats_file = groups.NAMES
    # A table of counts may lack the number released, so the one on the form is kept for it.
    from_file = ("control_released", *groups.NAMES)
    describes_data = (
        "released",
        "removed",
        "control_detected",
        "control_missed",
        "control_removed",
        *from_file,
    )

    detected = _count("Seen here", _SEEN, _NOT_SEEN_HERE)
    missed = _count("Missed here but seen later", _MISSED)
    removed = _count("Removed here", _REMOVED)
    control_detected = _count("Control: seen here", _SEEN, _NOT_SEEN_HERE, is_control=True)
    control_missed = _count("Control: missed, seen later", _MISSED, is_control=True)
    control_removed = _count("Control: removed", _REMOVED, is_control=True)
    released = Number("Fish released", unit="fish", words=Words(("tagged", "number released")))
    control_released = Number("Control fish released", unit="fish")
    group_name, control_name = groups.name_fields("hatchery", "wild", folded=True)
