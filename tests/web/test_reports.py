import csv
import io
import re
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from fishtools import __version__
from tests.support import every_tool, example, query, text_of


def sheets_of(reply):
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(reply.content))
    return {name: workbook.get_sheet_by_name(name).to_python() for name in workbook.sheet_names}


def rows_of(reply):
    return list(csv.DictReader(io.StringIO(reply.content.decode("utf-8-sig"))))


@every_tool
def test_csv_and_workbook_hold_the_inputs_and_results_as_numbers(client, tool):
    inputs = query(example(tool.label))
    body = client.get(f"/api/{tool.label}/?{inputs}").json()
    rows = rows_of(client.get(f"{tool.url}results.csv?{inputs}"))
    sheets = sheets_of(client.get(f"{tool.url}results.xlsx?{inputs}"))
    for section, sheet in (("input", "Inputs"), ("result", "Results")):
        figures = {name: value for _, name, value, _ in sheets[sheet]}
        for name, value in body[f"{section}s"].items():
            texts = [
                row["value"] for row in rows if (row["section"], row["name"]) == (section, name)
            ]
            if isinstance(value, int | float):
                assert list(map(float, texts)) == [value]
                assert figures[name] == pytest.approx(value, rel=1e-15)
            elif isinstance(value, list) and section == "input" and tool.fields[name].is_column:
                columns = {
                    column[1]: column[2:] for column in zip(*sheets["Input table"], strict=True)
                }
                assert [cell for cell in columns[name] if cell != ""] == value
                assert len(texts) == len(value)
    assert all(row["label"] for row in rows)


def test_text_that_looks_like_a_formula_stays_text(client):
    inputs = query(example("rrs2e", title="=1+1", brood_year=["@a", "-b", "+c", "http://d"]))
    values = [row["value"] for row in rows_of(client.get(f"/rrs2e/results.csv?{inputs}"))]
    assert {"'=1+1", "'@a", "'-b", "'+c"} <= set(values)
    assert any(value.startswith("-0.165") for value in values)
    workbook = client.get(f"/rrs2e/results.xlsx?{inputs}")
    assert ["Stock or study", "title", "=1+1", ""] in sheets_of(workbook)["Inputs"]
    archive = zipfile.ZipFile(io.BytesIO(workbook.content))
    assert not any(re.search(rb"<f>|<hyperlink", archive.read(name)) for name in archive.namelist())


def paragraph_of(client, label, **changes):
    page = client.get(f"/{label}/?{query(example(label, **changes))}")
    return text_of(page, ('id="paragraph">', "</p>"))


@every_tool
def test_the_methods_paragraph_has_inputs_result_citation_version_and_link(client, tool):
    paragraph = paragraph_of(client, tool.label)
    inputs = example(tool.label)
    for name, value in inputs.items():
        if not isinstance(value, int | float) or name.endswith(("offspring_sd", "ratio")):
            continue
        assert any(
            text in paragraph
            for text in (
                f"{value:,}",
                f"{100 * value:.10g}%",
                f"{value:.3g}",
                str(value),
                f"{value:,.0f}",
                f"{100 * value:.3g}%",
            )
        )
    reply = client.get(f"/api/{tool.label}/?{query(inputs)}").json()
    headline = reply["answer"]["figures"][0]
    assert (
        tool.result_figures[headline].format(reply["results"][headline], reply["inputs"])
        in paragraph
    )
    for part in (
        "We assume",
        tool.entry.references[0].citation,
        f"fishtools {__version__}",
    ):
        assert part in paragraph
    assert reply["link"] in text_of(client.get(reply["link"]), ('id="report"', "</section>"))
    assert not re.search(r" [,.;)]|\(\)|\.\.", paragraph)


def test_the_methods_paragraph_names_the_test_and_method_that_were_used(client):
    paragraph = paragraph_of(
        client, "rrs", alternative="less", method="simulation", seed=7, alpha=0.1
    )
    assert "one-sided Wald test of log RRS for a ratio below 1 at α = 0.1" in paragraph
    assert "from 10,000 simulated studies with seed 7" in paragraph


def test_a_paragraph_names_the_stock_and_rounds_its_inputs(client):
    paragraph = paragraph_of(client, "baricker", title="Birkenhead sockeye", error_variance=0.51437)
    assert paragraph.startswith("For Birkenhead sockeye, we calculated")
    assert "variance of 0.514, mean spawners of 1,000 before and 12,198 after" in paragraph


@every_tool
def test_the_workbook_has_the_answer_the_methods_and_the_charts_numbers(client, tool):
    inputs = query(example(tool.label))
    sheets, page = (client.get(f"{tool.url}{file}?{inputs}") for file in ("results.xlsx", ""))
    sheets = sheets_of(sheets)
    parts = dict(reversed(sheets["Answer and methods"]))
    assert parts["Answer"] == text_of(page, ('<p class="sentence">', "</p>"))
    assert all(parts[name] in text_of(page) for name in ("Methods", "Assumption", "Reference"))
    for number in range(1, page.text.count("<summary>Numbers") + 1):
        assert any(isinstance(cell, float) for row in sheets[f"Chart {number}"] for cell in row[1:])
