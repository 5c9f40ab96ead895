"""The marks of a sheet in Excel's older format."""

import io

import xlrd

from .marks import Marks, is_percent_format


class Xls:
    def __init__(self, content: bytes) -> None:
        self.book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        codes = {key: each.format_str or "" for key, each in self.book.format_map.items()}
        self.is_percent = [is_percent_format(codes[xf.format_key]) for xf in self.book.xf_list]

    def marks(self, name: str) -> Marks:
        sheet, marks = self.book.sheet_by_name(name), Marks()
        marks.hidden_rows = [row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden]
        marks.hidden_columns = [at for at, about in sheet.colinfo_map.items() if about.hidden]
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_ERROR:
                    code = sheet.cell_value(row, column)
                    marks.texts[row + 1][column] = xlrd.error_text_from_code[code]
                elif (
                    kind == xlrd.XL_CELL_NUMBER
                    and self.is_percent[sheet.cell_xf_index(row, column)]
                ):
                    marks.percentages[row + 1].append(column)
        self.book.unload_sheet(name)
        return marks
