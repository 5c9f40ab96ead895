"""The branches of the templates that word an answer, and which of them a page takes."""

import contextlib
import re
from dataclasses import dataclass
from unittest import mock

from django.template.base import TextNode, VariableNode
from django.template.defaultfilters import pluralize, yesno
from django.template.defaulttags import IfNode
from django.template.loader import get_template
from django.template.loader_tags import IncludeNode

from fishtools.web.pages.wording import plain
from tests.support import ROOT

FIRST_TEMPLATES = (
    "*/answer.html",
    "*/paragraph.html",
    "parts/other_model.html",
    "parts/model_note.html",
    "budget/advice.html",
)


@dataclass(frozen=True)
class Branch:
    """One arm of an `if`, counted from 0. The arm after the last is the unwritten `else`."""

    node: IfNode
    arm: int

    def __str__(self):
        return f"{place_of(self.node)}, arm {self.arm + 1}"

    @property
    def phrases(self):
        """The arm's own words, cut at every tag, variable and full stop."""
        arms = self.node.conditions_nodelists
        nodes = arms[self.arm][1] if self.arm < len(arms) else ()
        text = plain("".join(n.s if isinstance(n, TextNode) else "|" for n in nodes))
        return [part.strip() for part in re.split(r"[|.]", text) if re.search("[a-z]", part)]


def place_of(node):
    return f"{node.origin.template_name}:{node.token.lineno} ({node.token.contents})"


def nodes_of(kind):
    """From the first templates and all that they include. A computed name is a first template."""
    folder = ROOT / "templates"
    names = [p.relative_to(folder).as_posix() for f in FIRST_TEMPLATES for p in folder.glob(f)]
    for name in names:
        nodes = get_template(name).template.nodelist
        yield from nodes.get_nodes_by_type(kind)
        for include in nodes.get_nodes_by_type(IncludeNode):
            included = include.template.var
            if isinstance(included, str) and included not in names:
                names.append(included)


def every_branch():
    for node in nodes_of(IfNode):
        conditions = sum(condition is not None for condition, _ in node.conditions_nodelists)
        yield from (Branch(node, arm) for arm in range(conditions + 1))


def chooses_words(node):
    return any(function in (yesno, pluralize) for function, _ in node.filter_expression.filters)


@contextlib.contextmanager
def tracing():
    """Gives the branches taken, and each (node, words) that `yesno` or `pluralize` chose."""
    taken, chosen = set(), set()
    render_if, render_variable = IfNode.render, VariableNode.render

    def traced_if(node, context):
        holds = (test is None or test.eval(context) for test, _ in node.conditions_nodelists)
        arms = (arm for arm, is_true in enumerate(holds) if is_true)
        taken.add(Branch(node, next(arms, len(node.conditions_nodelists))))
        return render_if(node, context)

    def traced_variable(node, context):
        words = render_variable(node, context)
        if chooses_words(node):
            chosen.add((node, words))
        return words

    with (
        mock.patch.object(IfNode, "render", traced_if),
        mock.patch.object(VariableNode, "render", traced_variable),
    ):
        yield taken, chosen
