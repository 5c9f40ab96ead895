"""The FISHTOOLS_* environment variables: read once, with a message for each mistake."""

import difflib
import os
import re
from collections.abc import Mapping
from pathlib import Path

PREFIX = "FISHTOOLS_"
_SITE_URL = re.compile(
    r"(?P<scheme>https?)://(?P<host>[a-z0-9.-]+|\[[0-9a-f:]+\])(:\d{1,5})?"
    r"(?P<path>(/[\w~-][\w.~-]*)*)",
    re.IGNORECASE | re.ASCII,
)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Environment:
    """A bad value leaves its setting at the default and adds a (message, hint) to `problems`."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        self._unread = {n: value.strip() for n, value in variables.items() if n.startswith(PREFIX)}
        self._known: list[str] = []
        self.problems: list[tuple[str, str]] = []

        self.debug = self._flag("DEBUG", default=False)
        self.access_log = self._flag("ACCESS_LOG", default=True)
        self.workers = self._count("WORKERS", default=min(max(_cores(), 2), 4))
        self.heavy_requests = self._count("HEAVY_REQUESTS", default=2)
        self.lock_folder = self._folder("LOCK_FOLDER")
        self.hosts = self._hosts("ALLOWED_HOSTS")
        self.origin = self.scheme = self.sub_path = ""
        self._read_site_url()

        self.unknown = {
            name: difflib.get_close_matches(name, self._known, n=1, cutoff=0)[0]
            for name in self._unread
        }

    def _take(self, name: str) -> str:
        self._known.append(PREFIX + name)
        return self._unread.pop(PREFIX + name, "")

    def _refuse(self, name: str, value: str, hint: str) -> None:
        self.problems.append((f"{PREFIX}{name} cannot be {value!r}.", hint))

    def _flag(self, name: str, default: bool) -> bool:
        value = self._take(name)
        if value.lower() in ("true", "1", "yes", "on"):
            return True
        if value.lower() in ("false", "0", "no", "off"):
            return False
        if value:
            self._refuse(name, value, "Use true or false.")
        return default

    def _count(self, name: str, default: int) -> int:
        value = self._take(name)
        if re.fullmatch(r"[1-9][0-9]?", value):
            return int(value)
        if value:
            self._refuse(name, value, "Use a whole number from 1 to 99.")
        return default

    def _folder(self, name: str) -> str:
        value = self._take(name)
        if value and not (Path(value).is_dir() and os.access(value, os.W_OK)):
            self._refuse(name, value, "Name a folder that exists and that the server may write to.")
        return value

    def _hosts(self, name: str) -> list[str]:
        value = self._take(name)
        hosts = value.replace(",", " ").split()
        if not all(re.fullmatch(r"\*|[\w.-]+|\[[0-9a-fA-F:]+\]", host) for host in hosts):
            self._refuse(name, value, "List host names with commas, without scheme or port.")
        return hosts

    def _read_site_url(self) -> None:
        value = self._take("SITE_URL")
        if match := _SITE_URL.fullmatch(value.rstrip("/")):
            self.scheme, self.sub_path = match["scheme"].lower(), match["path"]
            self.origin = value[: match.start("path")].lower()
            self.hosts.append(match["host"].lower())
        elif value:
            hint = "Give the address that people open, such as https://agency.example/fish/."
            self._refuse("SITE_URL", value, hint)
