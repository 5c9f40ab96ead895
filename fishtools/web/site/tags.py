"""Tags for markup, available in every template."""

import functools

from django import template
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from latex2mathml.converter import convert

from fishtools import __version__
from fishtools.web import links

from .views import PLOTLY_VERSION, map_style_id

register = template.Library()
register.simple_tag(map_style_id)
register.filter(links.checked)


@register.filter
def symbol(text: str) -> SafeString:
    """S_W as an S with a subscript."""
    letter, _, subscript = text.partition("_")
    return mark_safe(escape(letter) + (f"<sub>{escape(subscript)}</sub>" if subscript else ""))


@functools.cache
def _mathml(latex: str) -> SafeString:
    parts = (" ".join(part.split()) for part in latex.split(r"\\"))
    return mark_safe("".join(convert(part, display="block") for part in parts))


@register.simple_block_tag
def equation(content: str) -> SafeString:
    """LaTeX as MathML. Its lines sit side by side, and wrap on a narrow screen."""
    return format_html('<div class="equation">{}</div>', _mathml(content))


@register.simple_tag
def plotly_url() -> str:
    return reverse("plotly", args=[PLOTLY_VERSION])


@register.simple_tag
def version() -> str:
    return __version__
