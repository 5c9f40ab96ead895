from concurrent.futures import ThreadPoolExecutor
from typing import Any

from django.apps import AppConfig
from django.conf import settings
from django.core import checks
from django.template.loader import get_template

from .site import plotly
from .site.checks import check_calculators

_SHARED_TEMPLATES = ("base.html", "calculator.html", "live.html", "parts/*.html", "fixed/*.html")


def check_environment(**kwargs: Any) -> list[checks.CheckMessage]:
    site = settings.ENVIRONMENT
    found: list[checks.CheckMessage] = [
        checks.Error(message, hint=hint, id="fishtools.E001") for message, hint in site.problems
    ]
    found += [
        checks.Warning(f"{name} is not a setting.", hint=f"Is it {meant}?", id="fishtools.W001")
        for name, meant in site.unknown.items()
    ]
    if site.debug and site.origin:
        found.append(
            checks.Warning(
                "FISHTOOLS_DEBUG is on for a public site.",
                hint="Unset it: debugging pages show the server's settings to anyone.",
                id="fishtools.W002",
            )
        )
    return found


class Web(AppConfig):
    name = "fishtools.web"

    def ready(self) -> None:
        checks.register(check_environment)
        checks.register(check_calculators)

    def warm_up(self) -> None:
        """Done before the workers start, it is shared among them, and no visitor waits for it."""
        folder = settings.TEMPLATES[0]["DIRS"][0]
        with ThreadPoolExecutor() as other_core:
            other_core.submit(plotly.encoded, "br")
            for pattern in _SHARED_TEMPLATES:
                for path in folder.glob(pattern):
                    get_template(path.relative_to(folder).as_posix())
        plotly.map_style_id()
