"""Finding a vessel's name or figures in what a response says."""

import re
from io import BytesIO
from zipfile import ZipFile

from pypdf import PdfReader

from tests.access.expect import SOUTH_OFFICER
from tests.access.world import KEEPERS, MARCH_KG


def _weight(kg):
    """In kilograms or tonnes, with or without a separator."""
    return rf"(?<![\w.,-]){kg // 1000}[,.]?{kg % 1000:03d}(0{{6}})?(?!\w)"


def _secrets():
    for (vessel, operator), keepers in KEEPERS.items():
        yield rf"\b{vessel}\b|\b{operator}\b", keepers
        yield f"{_weight(MARCH_KG[vessel])}|{_weight(MARCH_KG[vessel] + 1000)}", keepers
    yield _weight(MARCH_KG["S-001"] + MARCH_KG["S-002"] + 2000), SOUTH_OFFICER


SECRETS = [(re.compile(pattern), keepers) for pattern, keepers in _secrets()]
_DRAWING = re.compile(r"<(path|use|rect|circle|g|svg|text|line|polyline|polygon)\b[^>]*>")


def _text_of(body):
    if body.startswith(b"%PDF"):
        return " ".join(page.extract_text() for page in PdfReader(BytesIO(body)).pages)
    if body.startswith(b"PK"):
        archive = ZipFile(BytesIO(body))
        return " ".join(_text_of(archive.read(name)) for name in archive.namelist())
    # Coordinates could match a weight by chance, and a comma may only part two cells.
    text = _DRAWING.sub(" ", body.decode(errors="replace"))
    return f"{text} {text.replace(',', ' ')}"


def leaks(body, role):
    text = _text_of(body)
    found = (pattern.search(text) for pattern, keepers in SECRETS if role not in keepers)
    return [match[0] for match in found if match]
