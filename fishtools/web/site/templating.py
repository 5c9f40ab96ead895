"""The templates' engine, with the filters and functions that every template has.

It is Jinja, since Django's own engine took two thirds of a result page's time.
"""

import functools
from typing import Any

import jinja2
from django.templatetags.static import static
from django.utils.text import capfirst
from latex2mathml.converter import convert
from markupsafe import Markup

from fishtools import __version__
from fishtools.tables.numbers import runs
from fishtools.tables.wanted import mid_sentence
from fishtools.web import links
from fishtools.web.results import words
from fishtools.web.schema.effects import comparison
from fishtools.web.schema.routes import path_of

from .views import PLOTLY_VERSION, map_style_id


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


@jinja2.pass_context
def part(context: jinja2.runtime.Context, name: str, /, **values: Any) -> Markup:
    """Another template, given these values as well as the page's. It sees no loop's variables."""
    return Markup(context.environment.get_template(name).render(context.get_all(), **values))


def environment(**options: Any) -> jinja2.Environment:
    # A line's end is often the space between two words.
    options |= {"keep_trailing_newline": True, "undefined": jinja2.ChainableUndefined}
    engine = jinja2.Environment(**options)
    for_markup = (capfirst, comparison, equation, links.checked, mid_sentence, runs, symbol)
    engine.filters |= {each.__name__: each for each in (*words.FILTERS, *for_markup)}
    engine.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    engine.globals |= {
        "part": part,
        "url": path_of,
        "static": static,
        "version": __version__,
        "plotly_version": PLOTLY_VERSION,
        "map_style_id": map_style_id,
    }
    return engine
