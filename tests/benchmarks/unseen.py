"""Designs that no cache has seen: a calculator's example, with one input moved on each time."""

import functools
import itertools
from collections import defaultdict

from fishtools.stats import InputError
from tests.support import TOOLS, example, query

_used = defaultdict(lambda: itertools.count(1))


def _moved(value, step):
    if isinstance(value, list):
        return [_moved(value[0], step), *value[1:]]
    return value + step if isinstance(value, int) else round(value * (1 + 1e-5 * step), 10)


@functools.cache
def moving_input(label):
    """A required input that can move far, and so changes all that the calculator works out."""
    tool, inputs = TOOLS[label], example(label)
    for name in (name for name, field in tool.fields.items() if field.required):
        first = inputs[name][0] if isinstance(inputs[name], list) else inputs[name]
        if isinstance(first, str) or "year" in name.split("_")[-1] or not first:
            continue
        if isinstance(first, float) or first >= 50:
            try:
                tool.function(**tool.arguments_among(inputs | {name: _moved(inputs[name], 2000)}))
            except InputError:
                continue
            return name
    raise LookupError(f"No input of {label} can move.")


def unseen_query(label):
    name, inputs = moving_input(label), example(label)
    return query(inputs | {name: _moved(inputs[name], next(_used[label]))})
