"""The templates' engine, with the filters and functions that every template has.

It is Jinja, since Django's own engine took two thirds of a result page's time.
"""

import functools
import html
from collections.abc import Iterable, Sequence
from typing import Any

import jinja2
from django.conf import settings
from django.utils.text import capfirst
from latex2mathml.converter import convert
from markupsafe import Markup

from fishtools import __version__
from fishtools.web import links
from fishtools.web.pages import wording
from fishtools.web.pages.fixed import fixed
from fishtools.web.results import words
from fishtools.web.schema.routes import path_of

from . import plotly
from .engine import Engine

# Control characters, which no input keeps, stand in for a table's tags while its text is escaped.
_NEXT_CELL = "\4"
_TABLE_MARKS = {
    "\1": '<tr><th scope="row">',
    "\2": "</th><td>",
    "\3": "</td></tr>",
    _NEXT_CELL: "</td><td>",
}


@functools.cache
def symbol(text: str) -> Markup:
    """S_W as an S with a subscript."""
    letter, _, subscript = text.partition("_")
    return Markup("{}<sub>{}</sub>" if subscript else "{}").format(letter, subscript)


def equation(latex: str) -> Markup:
    """LaTeX as MathML. Its lines sit side by side, and wrap on a narrow screen."""
    lines = (" ".join(line.split()) for line in latex.split(r"\\"))
    mathml = "".join(convert(line, display="block") for line in lines)
    return Markup(f'<div class="equation">{mathml}</div>')


def table_rows(rows: Iterable[Sequence[str]]) -> Markup:
    """Each row is headed by its first cell. A loop in a template is slow over so many cells."""
    text = html.escape("".join(f"\1{row[0]}\2{_NEXT_CELL.join(row[1:])}\3" for row in rows))
    for mark, tags in _TABLE_MARKS.items():
        text = text.replace(mark, tags)
    return Markup(text)


@jinja2.pass_context
def part(context: jinja2.runtime.Context, name: str, /, **values: Any) -> Markup:
    """Another template, given these values as well as the page's. It sees no loop's variables."""
    return Markup(context.environment.get_template(name).render(context.get_all(), **values))


def static(name: str) -> str:
    return f"{settings.STATIC_URL}{name}"


def environment(**options: Any) -> jinja2.Environment:
    # A line's end is often the space between two words.
    options |= {"keep_trailing_newline": True, "undefined": jinja2.ChainableUndefined}
    engine = Engine(**options)
    for_markup = (capfirst, equation, links.checked, symbol, table_rows)
    engine.filters |= {each.__name__: each for each in (*words.FILTERS, *for_markup)}
    engine.globals |= {
        "part": part,
        "fixed": fixed,
        "assumptions": wording.assumptions,
        "written_examples": links.written_examples,
        "url": path_of,
        "static": static,
        "version": __version__,
        "plotly_version": plotly.VERSION,
        "map_style_id": plotly.map_style_id,
    }
    return engine
