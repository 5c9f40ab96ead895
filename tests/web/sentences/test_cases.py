"""Each page says what its case expects, and between them the cases read every branch."""

import pytest

from tests.web.sentences.branches import every_branch
from tests.web.sentences.pages import CASES, page_at


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_page_says(case):
    assert case.sentences
    for sentence in case.sentences:
        assert sentence in page_at(case.link).prose


def test_every_branch_is_taken_by_a_case_that_reads_its_words():
    faults, branches = [], list(every_branch())
    assert sum(len(branch.phrases) for branch in branches) > len(CASES)
    for branch in branches:
        cases = [case for case in CASES if branch in page_at(case.link).branches]
        read = " ".join(sentence for case in cases for sentence in case.sentences)
        if not cases:
            faults.append(f"{branch}: no case takes it")
        elif unread := [phrase for phrase in branch.phrases if phrase not in read]:
            faults.append(f"{branch}: no case reads {unread}")
    assert not faults, "\n".join(faults)
