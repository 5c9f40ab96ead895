import io

import xlsxwriter


def workbook(hidden=(), adjust=None, **sheets):
    """An xlsx file. Each sheet is a list of rows, or a mapping of row numbers to rows.

    `adjust(book, sheet)` may change the first sheet further.
    """
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(number, 0, row)
            if name in hidden:
                sheet.hide()
        if adjust:
            adjust(book, book.worksheets()[0])
    return content.getvalue()
