"""Which of the form's fields are in sight: one set of terms, and the target that is in use."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from fishtools.web.links import Texts
from fishtools.web.pages import layout

from .forms import LINKED, HatchmarkForm, plain_texts

_GUESSES = ("run_size", "expected_phos")


def borrowed_guesses(form: HatchmarkForm, example: Texts, edited: Collection[str]) -> list[str]:
    """Those that still hold the example's value."""
    texts = plain_texts(HatchmarkForm(form.tool, example).inputs)
    return [name for name in _GUESSES if name not in edited and form.data.get(name) == texts[name]]


def arrange(
    form: HatchmarkForm, notes: Mapping[str, str], borrowed: Sequence[str]
) -> dict[str, Any]:
    usual = layout.arrange(form, notes, borrowed)
    controls = usual["controls"]
    if form.asks_plainly:
        controls = usual["shortcuts"] + [c for c in controls if c.field.name not in LINKED]
    unused = "target_cv" if form.data.get("limit", "").strip() else "target_power"
    put_away = [each for each in controls if each.field.name == unused]
    return usual | {
        "controls": [each for each in controls if each.field.name != unused],
        "folded": put_away + usual["folded"],
        "unfold": usual["unfold"] or any(each.errors for each in put_away),
    }
