"""Puts each formula's value beside it in a saved workbook: openpyxl writes one or the other."""

import re
from collections.abc import Mapping
from io import BytesIO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

Values = Mapping[str, float | str]

FORMULA_CELL = re.compile(r'<c r="(?P<address>\w+)"(?P<style> s="\d+")?>(?P<formula><f>[^<]*</f>)<v(?: ?/>|></v>)</c>')


def with_cached_values(saved: BytesIO, values_by_part: Mapping[str, Values]) -> bytes:
    content = BytesIO()
    with ZipFile(saved) as source, ZipFile(content, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            part, values = source.read(name), values_by_part.get(name)
            target.writestr(name, _filled(part.decode(), values) if values else part)
    return content.getvalue()


def _filled(xml: str, values: Values) -> str:
    def with_value(cell: re.Match[str]) -> str:
        value = values[cell["address"]]
        kind, text = ("str", escape(value)) if isinstance(value, str) else ("n", f"{value:.15g}")
        return f'<c r="{cell["address"]}"{cell["style"] or ""} t="{kind}">{cell["formula"]}<v>{text}</v></c>'

    filled, count = FORMULA_CELL.subn(with_value, xml)
    if count != len(values):
        raise RuntimeError(f"found {count} of {len(values)} formulas; openpyxl writes them in a new way")
    return filled
