"""A calculator's own words, from its templates: as markup for a page, and as plain text."""

import html
import re
from collections.abc import Mapping
from typing import Any

from django.template.loader import render_to_string
from markupsafe import Markup

from fishtools.web.results.other_model import other_model
from fishtools.web.schema.tool import Tool

from .fixed import fixed

_TAG = re.compile(r"<[^>]*>")
_SENTENCE = re.compile(r'<p class="sentence">.*?</p>', re.DOTALL)
_ONLY_ON_SCREEN = re.compile(
    r'<(a|p|details|button)\b[^>]*(screen-only|"actions|form="inputs")[^>]*>.*?</\1>', re.DOTALL
)


def plain(markup: str) -> str:
    return " ".join(html.unescape(_TAG.sub("", markup)).split())


def answer(context: Mapping[str, Any]) -> tuple[Markup, Markup]:
    """The first sentence, which a page keeps in sight, and the rest."""
    markup = render_to_string(f"{context['tool'].label}/answer.html", context)
    sentence = found[0] if (found := _SENTENCE.search(markup)) else ""
    return Markup(sentence), Markup(markup.replace(sentence, "", 1))


def answer_json(context: Mapping[str, Any]) -> dict[str, Any]:
    """The `answer` of a JSON reply, with which the downloads start too."""
    outcome = context["outcome"]
    return {
        "model": outcome.model_name,
        "sentence": plain(answer(context)[0]),
        "figures": [figure.name for figure in outcome.key_figures],
    }


def answer_lines(context: Mapping[str, Any]) -> list[str]:
    """The answer without its buttons, ending with the other model's line."""
    other = {"other_model": other_model(context["outcome"]), "other_model_link": ""}
    markup = "".join(answer(context)) + render_to_string(
        "parts/other_model.html", {**context, **other}
    )
    return list(filter(None, map(plain, _ONLY_ON_SCREEN.sub("", markup).split("</p>"))))


def paragraph(context: Mapping[str, Any]) -> str:
    """The methods paragraph, opening with the stock's name where there is one."""
    text, outcome = plain(render_to_string("parts/paragraph.html", context)), context["outcome"]
    if stock := outcome.inputs["title"] or (outcome.example and outcome.example.stock):
        return f"For {stock}, {text[0].lower()}{text[1:]}"
    return text


def assumptions(tool: Tool) -> list[str]:
    listed = str(fixed("method", tool)).partition('class="assumptions">')[2].partition("</ul>")[0]
    return list(filter(None, map(plain, listed.split("</li>"))))
