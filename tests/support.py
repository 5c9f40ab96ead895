"""What tests in several folders need."""

import contextlib
import html
import os
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

import django
import pytest

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fishtools.settings")
django.setup()

from fishtools.web.pages.views import calculators  # noqa: E402

ROOT = Path(__file__).parent.parent
TOOLS = calculators()
every_tool = pytest.mark.parametrize("tool", TOOLS.values(), ids=TOOLS)


def tools_where(condition):
    chosen = {label: tool for label, tool in TOOLS.items() if condition(tool)}
    return pytest.mark.parametrize("tool", chosen.values(), ids=chosen)


def sampled(argument, cases, *usual):
    """Runs a test on every named case in `make thorough`, and on the usual ones in `make test`."""
    assert set(usual) <= set(cases), "a usual case does not exist"
    return pytest.mark.parametrize(
        argument,
        [
            pytest.param(case, id=name, marks=() if name in usual else pytest.mark.thorough)
            for name, case in cases.items()
        ],
    )


def query(inputs):
    """A query string, written without the product's own link writer."""

    def text(value):
        if isinstance(value, list | tuple):
            return ",".join("NA" if cell is None else str(cell) for cell in value)
        return str(value)

    given = {name: text(value) for name, value in inputs.items() if value is not None}
    return urlencode(given, safe=",")


def example(label, **changes):
    """The first example from a publication, which has known answers, or else the first of all."""
    examples = TOOLS[label].examples
    start = "Published" if TOOLS[label].is_plan else "Hanford"
    published = (each for each in examples if each.name.startswith(start))
    return {**next(published, examples[0]).inputs, **changes}


def text_of(response, between=None):
    """The words of a page, or of the part from one piece of markup to another."""
    markup = response.content.decode()
    if between:
        markup = markup.split(between[0], 1)[1].split(between[1], 1)[0]
    markup = re.sub(r"<(script|math)\b.*?</\1>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def answer_of(response):
    """The first sentence, and the explanation that follows it."""
    marks = [f'aria-label="{label}">' for label in ("Answer", "More about the answer")]
    parts = [text_of(response, (mark, "</section>")) for mark in marks if mark in response.text]
    return " ".join(parts).strip()


def sentence_of(response):
    return text_of(response, ('<p class="sentence">', "</p>"))


def paragraph_of(response):
    return text_of(response, ('id="paragraph">', "</p>"))


def key_figures_of(tool):
    """The names that any of the calculator's models answers with."""
    models = tool.models.labels if tool.models else [None]
    return list(dict.fromkeys(n for model in models for n in tool.model_named(model).key_figures))


def link_in(response, words):
    words = re.sub(r"\\? ", r"\\s+", words)
    return html.unescape(
        re.search(rf'href="([^"]*)"[^>]*>\s*{words}', response.content.decode())[1]
    )


def wait_until_answering(url, process):
    for _ in range(600):
        assert process.poll() is None, "the server stopped"
        with contextlib.suppress(OSError), urllib.request.urlopen(url, timeout=20):
            return
        time.sleep(0.05)
    raise TimeoutError(url)


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: Path


@contextlib.contextmanager
def running_server(command=(sys.executable, "-m", "fishtools"), cwd=ROOT, **environment):
    """The `fishtools` command on a free loopback port."""
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as output:
        log = Path(output.name)
        process = subprocess.Popen(
            [*command, "--port", "0"],
            cwd=cwd,
            env={**os.environ, **environment},
            stdout=output,
            stderr=output,
        )
        try:
            while not (found := re.search(r"serving at (http://[^\s,]+)/", log.read_text())):
                assert process.poll() is None, log.read_text()
                time.sleep(0.02)
            wait_until_answering(f"{found[1]}/healthz", process)
            yield Server(found[1], process, log)
        finally:
            process.terminate()
            process.wait(60)


def workers_of(server):
    """The process ids of the workers that the server has started, oldest first."""
    return [
        int(pid) for pid in re.findall(r"Booting worker with pid: (\d+)", server.log.read_text())
    ]


def published(label):
    return f"/{label}/?{query(example(label))}"
