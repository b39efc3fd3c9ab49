"""Save rows as workbooks, with libraries other than those that read them where there are any.

A cell is a value, or a pair of a value and its number format.
"""

import datetime
import io

import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P


def _cells(rows):
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            value, form = cell[:2] if isinstance(cell, tuple) else (cell, "General")
            if value not in (None, ""):
                yield r, c, value, form


def xlsx(sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, value, form in _cells(rows):
                sheet.write(r, c, value, book.add_format({"num_format": form}))
    return buffer.getvalue()


def xls(sheets):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, c, value, form in _cells(rows):
            sheet.write(r, c, value, xlwt.easyxf(num_format_str=form))
    book.save(buffer)
    return buffer.getvalue()


def ods(sheets):
    """The text that a cell shows is the third of its tuple."""
    book, buffer = OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        table = Table(name=name)
        for row in rows:
            element = TableRow()
            for cell in row:
                element.addElement(
                    _ods_cell(*(cell if isinstance(cell, tuple) else (cell, "", cell)))
                )
            element.addElement(TableCell(numbercolumnsrepeated=16000))
            table.addElement(element)
        rest = TableRow(numberrowsrepeated=1_048_000)
        rest.addElement(TableCell(numbercolumnsrepeated=16384))
        table.addElement(rest)
        book.spreadsheet.addElement(table)
    book.write(buffer)
    return buffer.getvalue()


def _ods_cell(value, form, shown):
    if value in (None, ""):
        return TableCell()
    if isinstance(value, str):
        cell = TableCell(valuetype="string")
    elif isinstance(value, datetime.time):
        cell = TableCell(valuetype="time", timevalue=f"PT{value.hour:02}H{value.minute:02}M00S")
    elif isinstance(value, datetime.date):
        cell = TableCell(valuetype="date", datevalue=value.isoformat())
    else:
        cell = TableCell(valuetype="percentage" if form.endswith("%") else "float", value=value)
    cell.addElement(P(text=str(shown)))
    return cell


WRITERS = (xlsx, xls, ods)
