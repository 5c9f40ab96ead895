"""Each file that invites a wrong number, read through the page as it is through the API."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support import TOOLS, link_in, text_of
from tests.web.forms_on_pages import Form
from tests.web.misleading_files import ASKED, READ
from tests.web.reviewing import answer_after


def load(client, label, contents, **fields):
    files = [
        SimpleUploadedFile(f"data{n}", each.encode() if isinstance(each, str) else each)
        for n, each in enumerate(contents if isinstance(contents, list) else [contents])
    ]
    given = {"mark_rate": 1} if label == "hatchmarke" else {}
    return client.post(f"/{label}/", given | fields | {"file": files}, follow=True)


@pytest.mark.parametrize(("label", "file", "options", "inputs", "doubt"), READ.values(), ids=READ)
def test_the_review_leads_to_the_right_table(client, label, file, options, inputs, doubt):
    typed = {name: options[name] for name in options.keys() & TOOLS[label].fields.keys()}
    options = {name: value for name, value in options.items() if name not in typed}
    page = load(client, label, file, **typed)
    if doubt and not options:
        assert doubt in text_of(page, ('id="doubts-heading"', "</section>"))
    if 'id="review"' not in page.text and options:
        page = load(client, label, file, preview=1, **typed)
    found = client.get(f"/api{link_in(answer_after(client, page, options), 'http')}").json()
    assert {name: found["inputs"][name] for name in inputs} == inputs


@pytest.mark.parametrize(
    ("label", "file", "option", "candidate", "words"), ASKED.values(), ids=ASKED
)
def test_a_question_comes_first_and_going_on_does_not_settle_it(
    client, label, file, option, candidate, words
):
    page = load(client, label, file)
    for shown in (page, Form(client, page, "review").press("Use this reading")):
        assert "Please choose." in (doubts := text_of(shown, ('id="doubts-heading"', "</section>")))
        assert words in doubts
