"""Parts of a page that follow from the calculator alone, and so are rendered once."""

import functools

from django.template.loader import render_to_string
from markupsafe import Markup

from fishtools.web.schema.tool import Tool, catalogue


def fixed(name: str, tool: Tool) -> Markup:
    """The template `fixed/<name>.html`. It is given only `tool`, so it can keep no user's input."""
    return _rendered(name, tool.label)


@functools.cache
def _rendered(name: str, label: str) -> Markup:
    return Markup(render_to_string(f"fixed/{name}.html", {"tool": catalogue()[label].view()}))
