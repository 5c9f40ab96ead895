import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishtools.tables.numbers import NumberError, read_number, write_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,05", 0.05),
        (".5", 0.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1\u202f234,5", 1234.5),
        ("1'234'567", 1234567),
        ("1.234.567", 1234567),
        ("−0,5", -0.5),
        ("1,5E-3", 0.0015),
        ("7%", 0.07),
        ("1.234", 1.234),
        ("1234,567", 1234.567),
    ],
)
def test_plain_meanings(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize(
    "text", ["", "1,2,3", "12 34", "1,234 567", "1_000", "0x10", "10²", "e5", ".", "nan", "1/2"]
)
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(NumberError, match="not a number"):
        read_number(text)


def test_a_doubtful_comma_is_settled_by_the_range_or_refused():
    assert read_number("1,000", fits=lambda number: number <= 1) == 1
    with pytest.raises(NumberError, match=r"could mean 1\.2 or 1200"):
        read_number("1,200")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_written_number_reads_back_exactly(number):
    assert read_number(write_number(number)) == number


@given(st.integers(0, 10**12), st.sampled_from([",", " ", "'", "\xa0"]))
def test_thousands_marks_never_change_a_count(count, mark):
    assert read_number(f"{count:,}".replace(",", mark), whole=True) == count


@given(st.text() | st.text("0123456789.,eE+-% '"))
def test_any_text_gives_a_number_or_a_message(text):
    try:
        outcome = read_number(text)
    except NumberError as error:
        outcome = str(error)
    assert "“" in outcome if isinstance(outcome, str) else not math.isnan(outcome)
