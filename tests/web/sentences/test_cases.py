"""Each page says what its case expects, and between them the cases read every branch."""

from collections import Counter

import pytest
from django.template.base import VariableNode

from tests.web.sentences.branches import chooses_words, every_branch, nodes_of, place_of
from tests.web.sentences.pages import CASES, page_at


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_page_says(case):
    assert case.sentences
    for sentence in case.sentences:
        assert sentence in page_at(case.link).prose


def test_every_branch_is_taken_by_a_case_that_reads_its_words():
    faults = []
    for branch in every_branch():
        cases = [case for case in CASES if branch in page_at(case.link).branches]
        read = " ".join(sentence for case in cases for sentence in case.sentences)
        if not cases:
            faults.append(f"{branch}: no case takes it")
        elif unread := [phrase for phrase in branch.phrases if phrase not in read]:
            faults.append(f"{branch}: no case reads {unread}")
    assert not faults, "\n".join(faults)


def test_both_sides_of_yesno_and_pluralize_are_read():
    read = {
        (node, words)
        for case in CASES
        for node, words in page_at(case.link).choices
        # A bare true or false is an attribute's value, which is not prose.
        if words in " ".join(case.sentences) or words in ("true", "false")
    }
    sides = Counter(node for node, _ in read)
    faults = [place_of(n) for n in nodes_of(VariableNode) if chooses_words(n) and sides[n] < 2]
    assert not faults, "\n".join(faults)
