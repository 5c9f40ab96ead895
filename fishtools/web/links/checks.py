"""The check that starts a long link, so that one cut short cannot pass for another design."""

import re
import zlib
from collections.abc import Iterable
from urllib.parse import unquote_plus

from django.http import QueryDict

from fishtools.web.schema.models import MODEL

CHECK = "check"
# With its host and path, a longer query makes a link of over about 120 characters.
_LONGEST_UNCHECKED = 88
_MOST_ADDED = 10
_LEADING_CHECK = re.compile(rf"([^?]*\?|){CHECK}=\w{{6}}&", re.IGNORECASE)
CUT_SHORT = (
    "This link was cut short or edited after it was made, so it may not give the answer that its "
    "sender saw. Check the inputs, or ask for the link again."
)


def _digest(pairs: Iterable[tuple[str, str]]) -> str:
    """Blind to how a program on the way escapes the link or orders its names."""
    lines = (f"{name}={text.strip()}" for name, text in sorted(pairs, key=lambda pair: pair[0]))
    text = "\n".join(lines).encode(errors="replace")
    return f"{zlib.crc32(text) & 0xFFFFFF:06x}"


def unchecked(link: str) -> str:
    """A link or a query without its check."""
    found = _LEADING_CHECK.match(link)
    return found[1] + link[found.end() :] if found else link


def checked(query: str) -> str:
    if len(query := unchecked(query)) <= _LONGEST_UNCHECKED:
        return query
    parts = (part.partition("=") for part in query.split("&") if part)
    plain = unquote_plus if "%" in query or "+" in query else str
    pairs = ((plain(name), plain(text)) for name, _, text in parts)
    return f"{CHECK}={_digest(pair for pair in pairs if pair[0] != CHECK)}&{query}"


def passes_check(query: QueryDict, inputs: Iterable[str]) -> bool:
    """A link still passes with a model, or with other names than inputs added to either end.

    Those are an exploration's options, say, or a tag that some program put on.
    """

    def digest(names: Iterable[str]) -> str:
        return _digest((name, text) for name in names for text in query.getlist(name))

    if not (given := query.getlist(CHECK)):
        return True
    names, own = list(query), set(inputs)
    checked_names = names[names.index(CHECK) + 1 :]
    readings = [query.keys() - {CHECK}, own]
    if own.isdisjoint(names[: names.index(CHECK)]):
        for _ in range(_MOST_ADDED):
            readings.append(set(checked_names))
            if not checked_names or checked_names.pop() in own:
                break
    return any(given[0] in (digest(each), digest(each - {MODEL})) for each in readings)
