import io

import pytest
import xlsxwriter

from fishtools.tables import TableError
from fishtools.tables.open import files


def test_a_workbook_that_runs_out_of_time_is_not_called_too_large(monkeypatch):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet().write_row(0, 0, ["year", "adults"])
    monkeypatch.setattr(files, "_SECONDS", 0)
    with pytest.raises(TableError, match="The server may be busy, so try again"):
        files.sheets_of(content.getvalue())
