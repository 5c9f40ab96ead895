"""The review of a file, used without JavaScript. All the counts are made up."""

from tests.support import answer_of, sentence_of, text_of
from tests.web.forms_on_pages import Form
from tests.web.test_uploads import STACKED, file_of

CARCASSES = "Date,Sex,Clip\n" + "".join(
    f"2021-10-0{n % 9 + 1},{'MF'[n % 2]},{clip}\n"
    for n, clip in enumerate(["AD"] * 6 + ["UM"] * 10 + ["ZQ"] * 4)
)
TWO_HEADING_ROWS = "Year,Alder,,Birch,,Cedar,\n,Esc,Run,Esc,Run,Esc,Run\n" + "".join(
    f"{2010 + n},{a},{a * 2 + n},{b},{b * 2 + 7 * n},{c},{c * 3 - n}\n"
    for n, (a, b, c) in enumerate(
        [(410, 220, 950), (620, 340, 1310), (380, 150, 720), (700, 410, 1420), (550, 260, 1240)]
    )
)
SERIES = "year,spawners,recruits\n" + "".join(
    f"{2000 + n},{900 + 70 * n},{2000 + 431 * (n * n % 7)}\n" for n in range(12)
)


def review_of(client, label, content, **fields):
    page = client.post(f"/{label}/", {"file": file_of(content), "keep_file": 1, **fields})
    assert "Check your file" in page.text
    return page


def doubts_of(page):
    return text_of(page, ('id="doubts-heading"', "</section>"))


def outcome_of(page):
    return text_of(page, ('id="outcome"', "</section>"))


def test_a_certain_reading_goes_straight_to_the_answer_which_leads_back_to_the_review(client):
    page = client.post("/rickershift/", {"pasted": SERIES, "keep_file": 1}, follow=True)
    assert "Over 12 years" in sentence_of(page)
    assert "Check how the file was read" in answer_of(page)
    review = Form(client, page, "kept").press("Check how the file was read")
    assert "Nothing is in doubt" in text_of(review)
    assert "12 of 12 rows used" in outcome_of(review)
    assert "<td>2011</td><td>1670</td><td>2862</td>" in review.text


def test_an_unknown_code_comes_first_and_its_meaning_is_the_users(client):
    page = review_of(client, "hatchmarke", CARCASSES)
    assert "ZQ" in doubts_of(page)
    form = Form(client, page, "review").set("mark_rate", "1")
    for meaning, share in (
        ("Marked", "50.0%"),
        ("Unmarked", "30.0%"),
        ("Not known: leave these rows out", "37.5%"),
    ):
        answer = form.set("What “ZQ” means", meaning).press("Use this reading")
        assert share in sentence_of(answer)
    assert "4 " in text_of(answer, ('class="from-file">', "</p>"))
    back = Form(client, answer, "kept").press("Check how the file was read")
    assert "16 of 20 rows used" in outcome_of(back)
    assert "(rows 18-21)" in outcome_of(back)


def test_settling_one_doubt_leaves_the_others_open(client):
    page = review_of(client, "rickershift", STACKED, first_year_after="2004")
    assert "2 things to check" in doubts_of(page)
    page = Form(client, page, "review").press("wild rec")
    assert "1 thing to check" in doubts_of(page)
    page = Form(client, page, "review").tick("only", "Stock=Birch").press("Use this reading")
    assert "From 2004 on" in sentence_of(page)
    assert "Birch" in text_of(page, ('aria-label="Answer">', "</h2>"))


def test_another_stock_is_two_clicks_from_the_answer(client):
    page = review_of(client, "rickershift", STACKED, column_recruits="wild rec")
    page = Form(client, page, "review").tick("only", "Stock=Birch").press("Use this reading")
    form = Form(client, Form(client, page, "kept").press("Check how the file was read"), "review")
    page = (
        form.tick("only", "Stock=Birch", False).tick("only", "Stock=Ash").press("Use this reading")
    )
    assert "Ash" in text_of(page, ('aria-label="Answer">', "</h2>"))


def test_a_long_list_of_stocks_is_sorted_and_can_be_searched(client):
    names = [f"River {n * 37 % 355:03}" for n in range(355)] + ["Chilko"]
    rows = SERIES.splitlines()[1:]
    content = "stock,year,spawners,recruits\n" + "".join(f"{s},{r}\n" for s in names for r in rows)
    form = Form(client, review_of(client, "rickershift", content), "review")
    assert form.offered("only")[:356] == [f"stock={name}" for name in sorted(names)]
    found = Form(client, form.set("Find in “stock”", "chilk").press("Use this reading"), "review")
    assert [each for each in found.offered("only") if "stock" in each] == ["stock=Chilko"]
    assert "Over 12 years" in sentence_of(
        found.tick("only", "stock=Chilko").press("Use this reading")
    )


def test_a_role_moves_to_the_column_that_is_given_it(client):
    content = "a,b,spawners,recruits\n" + "".join(
        f"{1950 + n},{row}\n" for n, row in enumerate(SERIES.splitlines()[1:])
    )
    form = Form(
        client,
        review_of(client, "rickershift", content, column_brood_year="a", preview=1),
        "review",
    )
    page = form.set("What “b” holds", "Brood year").press("Update")
    assert "Brood year: b" in text_of(page)
    assert "2011" in outcome_of(page)


def test_the_rows_of_headings_can_be_changed_and_the_columns_follow(client):
    content = f"Smith Creek,adults,adults\n{SERIES}"
    page = review_of(client, "rickershift", content, header_rows="1", preview=1)
    form = Form(client, page, "review").tick("header_rows", "1", False).tick("header_rows", "2")
    assert "Spawners: spawners" in text_of(form.press("Update"))


def test_a_refusal_shows_the_file_and_keeps_what_was_typed(client):
    page = review_of(client, "rickershift", SERIES.replace("1040", "many"), alpha="0,2")
    assert page.status_code == 400
    assert "“many”" in text_of(page, ('class="problems"', "</div>"))
    assert Form(client, page, "review").offered("alpha") == ["0,2"]


def test_a_files_text_stays_text(client):
    content = STACKED.replace("Birch", "<b>x</b>").replace("wild rec", '<i>"rec')
    page = review_of(client, "rickershift", content)
    assert "<b>x" not in page.text
    assert "<i>" not in page.text
    assert "Stock=<b>x</b>" in Form(client, page, "review").offered("only")


def test_a_doubt_that_several_files_raise_is_put_once(client):
    rows = [f"{'WH'[n % 2]},{n % 5},{('Ash', 'Elm')[n % 3 == 0]}" for n in range(24)]
    files = [
        file_of("\n".join(["year,origin,offspring,gate", *(f"{year},{row}" for row in rows)]), year)
        for year in ("2010", "2011")
    ]
    assert doubts_of(client.post("/rrs2e/", {"file": files})).count("values of “gate”") == 1
