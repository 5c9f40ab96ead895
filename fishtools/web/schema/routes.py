"""The site's own paths. A page has dozens, and Django is slow to work each one out."""

import functools

from django.urls import reverse


@functools.cache
def path_of(route: str, *parts: str) -> str:
    """The sub-path comes from the settings alone, so a path never changes."""
    return reverse(route, args=parts)
