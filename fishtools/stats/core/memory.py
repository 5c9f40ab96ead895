"""Searches that are not repeated within one piece of work, and are forgotten after it."""

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Found = TypeVar("Found")

_memory: ContextVar[dict[Any, Any] | None] = ContextVar("memory", default=None)


@contextmanager
def remembering() -> Iterator[None]:
    token = _memory.set({})
    try:
        yield
    finally:
        _memory.reset(token)


def remembered(search: Callable[Arguments, Found]) -> Callable[Arguments, Found]:
    """An exploration asks again at every value of an input that the search does not depend on."""

    @functools.wraps(search)
    def recalled(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Found:
        if (memory := _memory.get()) is None:
            return search(*args, **kwargs)
        if search not in memory:
            memory[search] = functools.lru_cache(maxsize=256)(search)
        found: Found = memory[search](*args, **kwargs)
        return found

    return recalled
