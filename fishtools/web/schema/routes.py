"""The site's own paths. A page has dozens, and Django is slow to work each one out."""

import functools

from django.urls import get_script_prefix, reverse


def path_of(route: str, *parts: str) -> str:
    return _reversed(get_script_prefix(), route, parts)


# The sub-path is in the key, since a proxy may choose it for each request.
@functools.lru_cache(maxsize=1024)
def _reversed(sub_path: str, route: str, parts: tuple[str, ...]) -> str:
    return reverse(route, args=parts)
