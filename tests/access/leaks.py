"""Finding a vessel's name or figures in what a response says."""

import re
from functools import lru_cache
from io import BytesIO
from zipfile import ZipFile

from pypdf import PdfReader

from tests.access.expect import SOUTH_OFFICER
from tests.access.world import KEEPERS, MARCH_KG


def _weight(kg):
    """In kilograms or tonnes, with or without a separator."""
    ending = f"{kg % 1000:03d}"
    return ending, rf"(?<![\w.,-]){kg // 1000}[,.]?{ending}(0{{6}})?(?!\w)"


def _secrets():
    """Each has a piece of plain text, which is far quicker to look for than its pattern."""
    for names, keepers in KEEPERS.items():
        yield from ((name, rf"\b{name}\b", keepers) for name in names)
        yield from ((*_weight(MARCH_KG[names[0]] + more), keepers) for more in (0, 1000))
    yield *_weight(MARCH_KG["S-001"] + MARCH_KG["S-002"] + 2000), SOUTH_OFFICER


SECRETS = [(piece, re.compile(pattern), keepers) for piece, pattern, keepers in _secrets()]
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


@lru_cache(maxsize=16)
def _secrets_in(body):
    text, found = _text_of(body), []
    for piece, pattern, keepers in SECRETS:
        places = (place.start() for place in re.finditer(piece, text))
        matches = (pattern.search(text, max(at - 3, 0), at + 20) for at in places)
        if match := next(filter(None, matches), None):
            found.append((match[0], keepers))
    return found


def leaks(body, role):
    return [secret for secret, keepers in _secrets_in(body) if role not in keepers]
