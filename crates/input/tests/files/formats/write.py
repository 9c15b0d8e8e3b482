"""Writes the files beside it. Needs numpy, pandas, openpyxl, xlsxwriter, odfpy and xlwt."""

import re
from fractions import Fraction
from typing import Any

import numpy as np
import openpyxl
import pandas as pd
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.style import Style, TextProperties
from odf.table import Table, TableCell, TableRow
from odf.text import P, Span

n, a = np.arange(4), np.array([1, -0.5, 0.1, 3])


def thirds(kind: Any) -> Any:
    return np.array([3, -1, 2], kind) / kind(3)


arrays = {
    "half": thirds(np.float16),
    "single": thirds(np.float32),
    "long-double": thirds(np.longdouble),
    "big-endian": a.astype(">f8"),
    "integers": np.array([1, -2, 2**62 + 1], ">i8"),
    "complex": np.array([1, 0.1 - 2j], np.complex64),
    "strings": np.array(["1", "-1/2", "0.1", "3"]),
    "pairs": np.column_stack([n, a]),
    "fortran": np.asfortranarray(np.column_stack([n, a])),
    "sideways": np.array([n, a]),
    "records": np.rec.fromarrays([n[::-1], a[::-1].astype("f4")], names="n,a"),
    "objects": np.array([1, Fraction(1, 2)]),
    "cube": np.ones((2, 2, 2)),
}
for name, array in arrays.items():
    np.save(name, array)
np.savez("one", a)
np.savez_compressed("columns", n=n, coefficients=a, shift=2.5)

levels = pd.MultiIndex.from_product([[1, 3, 2], [2, 3, 4]], names=["T", "n"])
pd.DataFrame({"B": [5, 6, 7, 8, 8, 8, 0.125, 1 / 3, 9]}, levels).to_excel("levels.ods")

book = xlwt.Workbook()
sheet = book.add_sheet("series")
for row, cells in enumerate([("n", "a"), *enumerate(a)]):
    for column, cell in enumerate(cells):
        sheet.write(row, column, cell, xlwt.easyxf(num_format_str="0"))
sheet.row(2).hidden = True
sheet = book.add_sheet("formula")
sheet.visibility = 1
sheet.write(0, 1, 1)
sheet.write(1, 1, xlwt.Formula("B1/2"))
sheet = book.add_sheet("merged")
sheet.visibility = 1
sheet.write(0, 0, 1)
sheet.write_merge(1, 2, 0, 0, 5)
sheet.write(2, 1, "note")
book.save("sheets.xls")

book = OpenDocumentSpreadsheet()
for name, result in [("unstored", {}), ("zero", {"valuetype": "float", "value": 0})]:
    table = Table(name=name)
    for cell in [{"valuetype": "float", "value": 1}, {"formula": "of:=[.A1]/2", **result}]:
        row = TableRow()
        row.addElement(TableCell(**cell))
        table.addElement(row)
    book.spreadsheet.addElement(table)
book.save("formulas.ods")

book = openpyxl.Workbook()
book.active.append(["n", "a", "check"])
for term in enumerate(a):
    book.active.append([*term, "=A2*2"])
book.active.row_dimensions[3].hidden = True
hidden = book.create_sheet("old")
hidden.append([7, 8])
hidden.sheet_state = "hidden"
book.save("passed-over.xlsx")

with xlsxwriter.Workbook("given-results.xlsx") as book:
    sheet = book.add_worksheet()
    sheet.write("A1", 1)
    sheet.write_formula("A2", "=A1/2", value=0.5)

# Each sheet is a column. In a cell, ^ starts a raised run, _ a lowered one and | a plain one.
RICH = {
    "series": ["B_n", "2.8×10^−3", "10^3", "103", "1.5(2)×10^+2", "2.8E^-3", "1|.|5"],
    "powers": ["1", "3/2^10", "18.5^2"],
    "note": ["1", "4", "18.5^a"],
    "zeros": ["1", "4", "0.0_3|28"],
}


def runs(cell: str) -> list[tuple[int, str]]:
    return [("|^_".index(run[0]), run[1:]) for run in re.findall(r"[|^_][^|^_]+", "|" + cell)]


for name, options in [("raised", {}), ("raised-inline", {"constant_memory": True})]:
    with xlsxwriter.Workbook(f"{name}.xlsx", options) as book:
        fonts = [book.add_format({"font_script": level, "bold": True}) for level in range(3)]
        for title, cells in RICH.items():
            sheet = book.add_worksheet(title)
            for place, text in enumerate(cells, 1):
                parts = [part for level, run in runs(text) for part in (fonts[level], run)]
                if len(parts) > 2:
                    sheet.write_rich_string(place, 27, *parts)
                else:
                    sheet.write_string(place, 27, text)

book = xlwt.Workbook()
fonts = [xlwt.easyfont(f"escapement {level}") for level in ("none", "superscript", "subscript")]
# These texts run on over several records of the table of strings.
sheet = book.add_sheet("long")
for place, letter in enumerate("aρ"):
    sheet.write_rich_text(place, 0, [letter * 5000, (letter * 4000, fonts[1])])
for title, cells in RICH.items():
    sheet = book.add_sheet(title)
    for place, text in enumerate(cells):
        sheet.write_rich_text(place, 0, [(run, fonts[level]) for level, run in runs(text)])
book.save("raised.xls")

book = OpenDocumentSpreadsheet()
for level, position in enumerate(["0% 100%", "super 58%", "-33% 58%"]):
    style = Style(name=f"T{level}", family="text")
    style.addElement(TextProperties(textposition=position))
    book.automaticstyles.addElement(style)
for title, cells in RICH.items():
    table = Table(name=title)
    for text in cells:
        row, shown, line = TableRow(), TableCell(valuetype="string"), P()
        for level, run in runs(text):
            line.addElement(Span(stylename=f"T{level}", text=run))
        for outer, inner in [(shown, line), (row, shown), (table, row)]:
            outer.addElement(inner)
    book.spreadsheet.addElement(table)
book.save("raised.ods")
