"""One small export, and the means to save it in many ways."""

import csv
import io
import zipfile

import openpyxl
import pytest

from carousel_throughput import InputError, order_lines, order_sizes

HEADER = ["Order Number", "Article", "Description", "Qty"]
LINES = [
    [1001, "A-1", "Bolt", 5],
    [1002, "A-2", "Größe M", 1],
    [1001, "A-3", "Écrou", 2],
    [1003, "A-1", "Bolt", 1],
    [1004, "B-7", "Washer", 12],
    [1003, "B-8", "Spring", 3],
    [1001, "C-4", "Hinge", 1],
]
ROWS = [HEADER, *LINES]
SIZES = {1: 2, 2: 1, 3: 1}


def as_text(rows=ROWS, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def as_csv(rows=ROWS, **dialect):
    return as_text(rows, **dialect).encode()


def workbook(rows=ROWS, **other_sheets):
    book = openpyxl.Workbook()
    book.active.title = "First"
    for name, sheet_rows in {"First": rows, **other_sheets}.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in sheet_rows:
            sheet.append(row)
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xlsx(rows=ROWS, **other_sheets):
    return saved(workbook(rows, **other_sheets))


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def as_ods(rows):
    def cell(value):
        if value is None:
            return "<table:covered-table-cell/>"
        if isinstance(value, int):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        text = f"<text:p>{value}</text:p>"
        return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'

    table = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": "<office:document-content><office:body><office:spreadsheet>"
            f'<table:table table:name="Lines">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def with_numbers(numbers, name="Order Number"):
    return [[name, "Article", "Qty"], *([n, f"A-{i}", 1 + i % 3] for i, n in enumerate(numbers))]


def sizes_of(result):
    return {row.lines: row.weight for row in result.order_size.table}


def assert_counts(data, sizes=SIZES, *warnings, order_column=None):
    """Each of `warnings` is a part of one warning, and there may be no others."""
    counts = order_sizes(data, order_column=order_column)
    assert sizes_of(counts) == sizes
    assert len(counts.warnings) == len(warnings), counts.warnings
    for part in warnings:
        assert any(part in warning for warning in counts.warnings), counts.warnings
    return counts


def refusal(data, cause, order_column=None, kind=InputError):
    with pytest.raises(InputError, match=cause) as caught:
        order_sizes(data, order_column=order_column)
    assert type(caught.value) is kind
    return caught.value


def placed(data, **request):
    return order_lines(data, **{"carousels": 2, "bins": 40, **request})


def wave(found):
    return [(each.id, [(line.carousel, line.bin) for line in each.lines]) for each in found.orders]


def field_of(error):
    [(pointer, _)] = error.errors
    return pointer[1:]


def refused(data, cause, **request):
    with pytest.raises(InputError, match=cause) as caught:
        placed(data, **request)
    return caught.value


def table(text):
    """Rows from a text with a line for each, and cells between bars."""
    return [
        [cell.strip() or None for cell in line.split("|")] for line in text.strip().splitlines()
    ]


def places_of(found):
    return [place for _, lines in wave(found) for place in lines]


def left_out(found):
    return {each.code: each.rows for each in found.left_out}


def warning(found, code):
    return found.warnings[found.warning_codes.index(code)]
