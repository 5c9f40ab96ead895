"""The cases, and what their pages say.

A file in cases/ holds blocks parted by a blank line: a name, a link, and then one line for each
sentence that the page's answer or methods paragraph must have. All their numbers are made up.
"""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from django.test import Client

from fishtools.web.pages.wording import plain
from tests.support import answer_of, text_of
from tests.web.sentences.branches import tracing


@dataclass(frozen=True)
class Case:
    name: str
    link: str
    sentences: list[str]


@dataclass(frozen=True)
class Page:
    prose: str
    branches: set


def _cases():
    for path in sorted((Path(__file__).parent / "cases").glob("*.txt")):
        for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
            name, link, *sentences = block.splitlines()
            yield Case(f"{path.stem}: {name}", link, sentences)


CASES = list(_cases())


@functools.cache
def page_at(link):
    with tracing() as branches:
        response = Client().get(link, follow=True)
    assert 'aria-label="Answer"' in response.text, text_of(response)
    paragraph = re.findall(r'id="paragraph">(.*?)</p>', response.text, re.DOTALL)
    # A budget's advice goes on after its section, with warnings and buttons.
    after_section = r'aria-label="More about the answer">.*?</section>(.*?)<[^<]*data-result'
    advice = re.findall(after_section, response.text, re.DOTALL) if "/budget/" in link else []
    prose = " ".join([answer_of(response), *map(plain, paragraph + advice)])
    return Page(re.sub(r" The inputs and results are at \S+", "", prose), branches)
