"""What mail, chat and word processors do to a link on its way, undone."""

import re
from collections.abc import Callable
from urllib.parse import quote, unquote_plus

from django.http import QueryDict

from fishtools.tables.numbers import quoted
from fishtools.web.schema.fields import Text
from fishtools.web.schema.tool import Tool

from .checks import CHECK, passes_check
from .kept import DESIGN
from .reading import Reading, fields_by_name, read

PUNCTUATION = ".,;:!?)]}>\"'*_|`’”»…。\u00a0\u200b"
_MARK = "|".join(re.escape(each) for mark in PUNCTUATION for each in (mark, quote(mark)))
_LAST_MARK = re.compile(rf"({_MARK})(%20|[+ ]){{0,3}}$", re.IGNORECASE)
_MOST_MARKS = 6
_ESCAPED_AMPERSAND = re.compile(r"&(amp(;|%3B))+", re.IGNORECASE)
# The plus of an exponent was escaped when the link was made.
_ESCAPED_SPACE = re.compile(r"(?<!\de)%2B|%2B(?!\d)", re.IGNORECASE)
_TRACKER = re.compile(
    r"(^|[&?])(amp(;|%3B))*("
    r"(utm|mtm|pk|mc|oly|vero|gad|hsa)_\w+|[a-z]*clid|[gw]braid|gclsrc|srsltid|igsh(id)?|mibextid|"
    r"mkt_tok|_{1,2}hs\w+|hsCtaTracking|_ga|_gl|_kx|li_fat_id|trk|ref_src|s_cid|ocid|"
    r"x?sdata|ovuser|clickparams|(?-i:OR|CT)"
    r")(=[^&]*)?(?=&|$)",
    re.IGNORECASE,
)


def without_trackers(query: str) -> str:
    return _TRACKER.sub("", query).lstrip("&")


def _shortenings(query: str) -> list[str]:
    """The query with one mark taken off its end, then two, and so on."""
    found: list[str] = []
    while len(found) < _MOST_MARKS and (mark := _LAST_MARK.search(query, max(0, len(query) - 18))):
        found.append(query := query[: mark.start()])
    return found


def _last_pair(query: str) -> tuple[str, str]:
    name, _, text = query.rpartition("&")[2].partition("=")
    return name, unquote_plus(text)


def _may_end_so(tool: Tool, query: str, is_valid: Callable[[Reading], bool]) -> bool:
    """A title may end in any mark, and a list in a blank cell or a label such as “Cr.”."""
    name, text = _last_pair(query)
    if name == DESIGN:
        query, name = text, _last_pair(text)[0]
    field = fields_by_name(tool).get(name)
    if field and (field.is_column or field.is_list):
        return is_valid(read(tool, QueryDict(query)))
    return isinstance(field, Text)


def _as_checked(tool: Tool, query: str) -> str | None:
    """The query, without any marks at its end that keep it from passing a check that it has."""
    if CHECK not in QueryDict(query):
        return None
    forms = (query, *_shortenings(query))
    return next((each for each in forms if passes_check(QueryDict(each), tool.fields)), None)


def _unstuck(tool: Tool, query: str, is_valid: Callable[[Reading], bool]) -> str:
    if not (shorter := _shortenings(query)):
        return query
    if checked := _as_checked(tool, query):
        return checked
    return query if _may_end_so(tool, query, is_valid) else shorter[-1]


def _with_spaces(tool: Tool, query: str) -> str:
    """Some programs escape each “+”, which stood for a space. Only the check can show that."""
    spaced = _ESCAPED_SPACE.sub("+", query)
    is_mended = spaced != query and _as_checked(tool, spaced) and not _as_checked(tool, query)
    return spaced if is_mended else query


def repaired(tool: Tool, query: str, is_valid: Callable[[Reading], bool]) -> tuple[str, list[str]]:
    """The query as it was sent, and a notice of each repair."""
    whole, count = _ESCAPED_AMPERSAND.subn("&", query)
    notices = ["This link had “&amp;” in place of “&”. It was repaired."] if count else []
    if (spaced := _with_spaces(tool, whole)) != whole:
        whole = spaced
        notices.append("This link had “+” in place of each space. It was repaired.")
    if (unstuck := _unstuck(tool, whole, is_valid)) != whole:
        marks = quoted(unquote_plus(whole[len(unstuck) :]).strip(" "))
        notices.append(f"This link had {marks} stuck to its end. It was repaired.")
    return unstuck, notices
