#!/usr/bin/env python3
"""Writes workbooks for the tests, with nothing but the standard library.

usage: make_workbook.py FILE.xlsx|FILE.ods < TABLE
       make_workbook.py FILE.xlsx|FILE.ods --hostile KIND
       make_workbook.py FILE.xlsx|FILE.ods --unzipped < TABLE    (as the fuzzer takes it)

A line of TABLE is a row, with | between its cells. A line `== Name` starts a worksheet, and
`== ~Name` a hidden one. A row that starts with ~ is hidden. A cell is a number, text, or one of:

    'TEXT             text, inline, whatever it looks like
    A*B               rich text in two runs
    NUMBER@CODE@SHOWN a number with a format
    =NUMBER           a formula with its result; a lone = has none
    DATE, #REF!, TRUE a date, an error, a boolean
    CELL^N, CELL>N    merged over N rows, or N columns

Equal rows and equal cells are written to .ods as repetitions, as LibreOffice does.
"""
import itertools
import re
import sys
import zipfile

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
NUMBER = re.compile(r"-?\d+(\.\d+)?(E-?\d+)?$")


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")


def quoteattr(text: str) -> str:
    return f'"{escape(text)}"'


def parse(text: str) -> dict[str, list[str]]:
    sheets: dict[str, list[str]] = {}
    name = "Sheet1"
    for line in text.splitlines():
        if line.startswith("== "):
            name = line[3:]
            sheets[name] = []
        else:
            sheets.setdefault(name, []).append(line)
    return sheets


def spans(cell: str) -> tuple[str, int, int]:
    """The cell, and the rows and columns that it covers."""
    found = re.match(r"(.*)([\^>])(\d+)$", cell)
    if not found:
        return cell, 1, 1
    count = int(found[3])
    return (found[1], count, 1) if found[2] == "^" else (found[1], 1, count)


def xlsx_cell(cell: str, strings: list[str], codes: list[str]) -> str:
    """What follows the cell's address."""
    value, *display = cell.split("@")
    if display:
        codes.append(display[0])
        return f' s="{len(codes) + 1}"><v>{value}</v>'
    if NUMBER.match(cell):
        return f"><v>{cell}</v>"
    if cell.startswith("="):
        return "><f>A1+1</f>" + (f"<v>{cell[1:]}</v>" if cell[1:] else "")
    if cell.startswith("'"):
        return f' t="inlineStr"><is><t>{escape(cell[1:])}</t></is>'
    fixed = {"DATE": ' s="1"><v>45355</v>', "#REF!": ' t="e"><f>#REF!</f><v>#REF!</v>',
             "TRUE": ' t="b"><v>1</v>'}
    if cell in fixed:
        return fixed[cell]
    runs = "".join(f"<r><rPr><b/></rPr><t>{escape(run)}</t></r>" for run in cell.split("*"))
    strings.append(runs + "<rPh><t>sound</t></rPh>" if "*" in cell else f"<t>{escape(cell)}</t>")
    return f' t="s"><v>{len(strings) - 1}</v>'


def xlsx_sheet(rows: list[str], strings: list[str], codes: list[str]) -> str:
    body = merged = ""
    for number, row in enumerate(rows, 1):
        body += f'<row r="{number}" hidden="{int(row.startswith("~"))}">'
        for column, given in enumerate(row.lstrip("~").split("|")):
            cell, down, across = spans(given)
            address = f"{chr(65 + column)}{number}"
            if cell:
                body += f'<c r="{address}"{xlsx_cell(cell, strings, codes)}</c>'
            if down * across > 1:
                merged += f'<mergeCell ref="{address}:{chr(64 + column + across)}{number + down - 1}"/>'
        body += "</row>"
    merged = merged and f"<mergeCells>{merged}</mergeCells>"
    return f"<worksheet {MAIN}><sheetData>{body}</sheetData>{merged}</worksheet>"


def xlsx_parts(sheets: dict[str, list[str]]) -> dict[str, str]:
    strings: list[str] = []
    codes: list[str] = []
    parts = {}
    listed = ""
    related = [("sharedStrings", "sharedStrings.xml"), ("styles", "/xl/styles.xml")]
    for number, (name, rows) in enumerate(sheets.items(), 1):
        parts[f"xl/worksheets/sheet{number}.xml"] = xlsx_sheet(rows, strings, codes)
        state = "hidden" if name.startswith("~") else "visible"
        listed += (f'<sheet name={quoteattr(name.lstrip("~"))} sheetId="{number}" state="{state}" '
                   f'r:id="r{len(related)}"/>')
        related.append(("worksheet", f"worksheets/sheet{number}.xml"))
    parts["xl/workbook.xml"] = f'<workbook {MAIN} xmlns:r="{OFFICE}"><sheets>{listed}</sheets></workbook>'
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + "".join(
        f'<Relationship Id="r{i}" Type="{OFFICE}/{kind}" Target="{target}"/>'
        for i, (kind, target) in enumerate(related)) + "</Relationships>"
    parts["xl/sharedStrings.xml"] = f"<sst {MAIN}>" + "".join(f"<si>{s}</si>" for s in strings) + "</sst>"
    formats = "".join(f'<numFmt numFmtId="{164 + i}" formatCode={quoteattr(code)}/>'
                      for i, code in enumerate(codes))
    styles = "".join(f'<xf numFmtId="{i}"/>' for i in [0, 16, *range(164, 164 + len(codes))])
    parts["xl/styles.xml"] = (f'<styleSheet {MAIN}><numFmts>{formats}</numFmts><cellStyleXfs>'
                              f'<xf numFmtId="14"/></cellStyleXfs><cellXfs>{styles}</cellXfs></styleSheet>')
    return parts


def ods_cell(given: str, times: int) -> str:
    cell, down, across = spans(given)
    value, *display = cell.lstrip("=").split("@")
    kind = 'office:value-type="string"'
    shown = "".join(f"<text:span>{escape(run)}</text:span>" for run in cell.removeprefix("'").split("*"))
    if NUMBER.match(value):
        kind = f'office:value-type="float" office:value="{value}"'
        shown = escape(display[1]) if display else f"{float(value):.15g}"
    kind = {"DATE": 'office:value-type="date" office:date-value="2024-03-04"',
            "#REF!": kind + ' calcext:value-type="error"',
            "TRUE": 'office:value-type="boolean" office:boolean-value="true"'}.get(cell, kind)
    start = (f'<table:table-cell table:number-columns-repeated="{times}" '
             f'table:number-rows-spanned="{down}" table:number-columns-spanned="{across}"')
    if cell.startswith("="):
        start += ' table:formula="of:=[.A1]+1"'
    if not value:
        return start + "/>"
    comment = "<office:annotation><text:p>see 12</text:p></office:annotation>" * ("*" in cell)
    return f"{start} {kind}>{comment}<text:p>{shown}</text:p></table:table-cell>"


def ods_row(row: str, times: int) -> str:
    cells = "".join(ods_cell(cell, len(list(equal)))
                    for cell, equal in itertools.groupby(row.lstrip("~").split("|")))
    visibility = "filter" if row.startswith("~") else "visible"
    return (f'<table:table-row table:number-rows-repeated="{times}" table:visibility="{visibility}">'
            f'{cells}{ods_cell("", 16000)}</table:table-row>')


def ods_parts(sheets: dict[str, list[str]]) -> dict[str, str]:
    tables = ""
    for name, rows in sheets.items():
        style = "hidden" if name.startswith("~") else "plain"
        tables += f'<table:table table:name={quoteattr(name.lstrip("~"))} table:style-name="{style}">'
        tables += "".join(ods_row(row, len(list(equal))) for row, equal in itertools.groupby(rows))
        tables += ods_row("", 1048000) + "</table:table>"
    spaces = " ".join(f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0"'
                      for prefix in ("office", "style", "table", "text", "calcext"))
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f'<office:document-content {spaces}><office:automatic-styles>'
                       '<style:style style:name="hidden"><style:table-properties table:display="false"/>'
                       '</style:style></office:automatic-styles><office:body><office:spreadsheet>'
                       f'{tables}</office:spreadsheet></office:body></office:document-content>',
    }


def make_hostile(parts: dict[str, str], kind: str) -> None:
    """Spoils a workbook of two rows, whose second has the label "door"."""
    name = "content.xml" if "content.xml" in parts else "xl/sharedStrings.xml"
    text = parts[name]
    if kind == "entities":
        entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(10))
        text = f'<!DOCTYPE x [<!ENTITY e0 "door">{entities}]>' + text.replace("door", "&e10;")
    elif kind == "huge-string":
        text = text.replace("door", "a" * 50_000_000)
    elif kind == "huge-part":
        text = text.replace("door", "a" * 100_000_000)
    elif kind == "depth":
        text = text.replace("door", "<a>" * 1_000_000)
    elif kind == "reused-string":  # .xlsx
        text = text.replace("door", "a" * 100_000)
        rows = '<row><c t="s"><v>3</v></c></row>' * 100_000
        sheet = "xl/worksheets/sheet1.xml"
        parts[sheet] = parts[sheet].replace("</sheetData>", rows + "</sheetData>")
    else:  # .ods
        rows, columns = {"million-rows": (1_000_000, 1), "endless-rows": (2_000_000_000, 1),
                         "full-grid": (1_000_000, 16_000)}[kind]
        row = ods_row("door|1|2", 1)
        text = text.replace(row, ods_row("door|1|2" + "|3" * (columns - 1), rows))
    parts[name] = text


def main() -> None:
    path, *options = sys.argv[1:]
    sheets = parse("id|w|h\ndoor|1|2" if "--hostile" in options else sys.stdin.read())
    parts = ods_parts(sheets) if path.endswith(".ods") else xlsx_parts(sheets)
    if "--unzipped" in options:
        with open(path, "w", encoding="utf-8") as file:
            file.writelines(f"{name}\n{text}\f" for name, text in parts.items())
        return
    if "--hostile" in options:
        make_hostile(parts, options[1])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)


main()
