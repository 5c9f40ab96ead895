"""The branches of the templates that word an answer, and which of them a page takes."""

import contextlib
import re
from dataclasses import dataclass, field
from unittest import mock

from django.template import engines
from jinja2 import BaseLoader, nodes

from fishtools.web.pages.wording import plain
from tests.support import ROOT

BACKEND = engines.all()[0]
ENGINE = BACKEND.env
FIRST_TEMPLATES = (
    "*/answer.html",
    "*/paragraph.html",
    "parts/other_model.html",
    "parts/model_note.html",
    "budget/advice.html",
)
taken = set()


@dataclass(frozen=True)
class Branch:
    """A template's condition, counted from 0, that holds or does not, and the words that follow."""

    template: str
    condition: int
    holds: bool
    line: int = field(default=0, compare=False)
    phrases: tuple = field(default=(), compare=False)

    def __str__(self):
        return f"{self.template}:{self.line}, where it is {self.holds}"


def tree_of(name):
    return ENGINE.parse(ENGINE.loader.get_source(ENGINE, name)[0], name)


def conditions_in(tree):
    """Each `if` and `elif`, whether it is a tag or part of an expression."""
    return enumerate(list(tree.find_all((nodes.If, nodes.CondExpr))))


def _text_of(node):
    if isinstance(node, nodes.Output):
        return "".join(n.data if isinstance(n, nodes.TemplateData) else "|" for n in node.nodes)
    return str(node.value) if isinstance(node, nodes.Const) else "|"


def _phrases(arm):
    """An arm's own words, cut at every tag, variable and full stop."""
    text = plain("".join(map(_text_of, arm)))
    parts = (part.strip() for part in re.split(r"[|.]", text) if re.search("[a-z]", part))
    # A bare true or false is an attribute's value, which is not prose.
    return tuple(part for part in parts if part not in ("true", "false"))


def _branches_in(name, tree):
    # An `else` goes with the last condition before it.
    otherwise = {id((each.elif_ or [each])[-1]): each.else_ for each in _outer_ifs(tree)}
    for number, node in conditions_in(tree):
        is_tag = isinstance(node, nodes.If)
        arms = (node.body, otherwise.get(id(node), ())) if is_tag else ([node.expr1], [node.expr2])
        for holds, arm in zip((True, False), arms, strict=True):
            yield Branch(name, number, holds, node.lineno, _phrases(arm))


def _outer_ifs(tree):
    every = list(tree.find_all(nodes.If))
    inner = {id(each) for node in every for each in node.elif_}
    return [node for node in every if id(node) not in inner]


def every_branch():
    """In the first templates and all that they name. A computed name is a first template."""
    folder = ROOT / "templates"
    names = [p.relative_to(folder).as_posix() for f in FIRST_TEMPLATES for p in folder.glob(f)]
    for name in names:
        yield from _branches_in(name, tree := tree_of(name))
        for text in (each.value for each in tree.find_all(nodes.Const)):
            if str(text).endswith(".html") and (folder / text).is_file() and text not in names:
                names.append(text)


def _note(value, template, condition):
    taken.add(Branch(template, condition, bool(value)))
    return value


class _Tracer(BaseLoader):
    def load(self, environment, name, globals=None):
        tree = tree_of(name)
        for number, node in conditions_in(tree):
            place = [nodes.Const(name), nodes.Const(number)]
            node.test = nodes.Filter(node.test, "note", place, [], None, None, lineno=node.lineno)
        code = environment.compile(tree.set_environment(environment), name, name)
        return environment.template_class.from_code(environment, code, globals)


_TRACED = ENGINE.overlay(loader=_Tracer())
_TRACED.filters = ENGINE.filters | {"note": _note}


@contextlib.contextmanager
def tracing():
    """Gives the branches that are taken."""
    taken.clear()
    with mock.patch.object(BACKEND, "env", _TRACED):
        yield (found := set())
    found |= taken
