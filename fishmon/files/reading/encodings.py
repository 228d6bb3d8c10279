"""Working out a text file's encoding, and measuring the file on the way."""

import codecs
import re
from pathlib import Path

from fishmon.files.options import Limits
from fishmon.files.problems import FileRefused, Problem, quoted

PIECE = 1 << 18
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WESTERN_LETTERS = "àáâãäçèéêëìíîïñòóôõöùúûüßåøæœ"
WESTERN_SIGNS = "\xa0°ºª²µ€£–—‘’“”…·×"


class Undecodable(FileRefused):
    pass


def examine(path: Path, stated: str, limits: Limits) -> tuple[str, int]:
    """The file's encoding and its number of lines."""
    with path.open("rb") as file:
        start = file.read(PIECE)
    if encoding := _marked(start) or _checked(stated):
        return encoding, _count_lines(path, encoding, limits)
    if sum(start.count(byte) for byte in range(1, 9)) > len(start) / 100:
        raise FileRefused("This is not a table. Save it as CSV, xlsx, xls or ods.")
    try:
        return "utf-8", _count_lines(path, "utf-8", limits)
    except Undecodable as error:
        _require_western(path, next(iter(error.problems)))
        return "cp1252", _count_lines(path, "cp1252", limits)


def _marked(start: bytes) -> str:
    for mark, encoding in MARKS:
        if start.startswith(mark):
            return encoding
    # Mostly Latin text in UTF-16 has a zero in every other byte.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _checked(encoding: str) -> str:
    if encoding:
        try:
            "a".encode(encoding)
        except (LookupError, ValueError):
            raise FileRefused(f"{quoted(encoding)} is not a known encoding.") from None
    return encoding


def _count_lines(path: Path, encoding: str, limits: Limits) -> int:
    decoder = codecs.getincrementaldecoder(encoding)()
    lines = unfinished = 0
    with path.open("rb") as file:
        while True:
            piece = file.read(PIECE)
            try:
                text = decoder.decode(piece, final=not piece)
            except UnicodeError as error:
                before = piece[: getattr(error, "start", 0)].count(b"\n")
                cause = f"This is not {encoding} text. Name the right encoding (--encoding NAME)."
                raise Undecodable(Problem(cause, lines + before + 1)) from None
            if not piece:
                return lines + bool(unfinished)
            lines += max(text.count("\n"), text.count("\r"))
            end = max(text.rfind("\n"), text.rfind("\r"))
            unfinished = unfinished + len(text) if end < 0 else len(text) - end - 1
            if unfinished > limits.line_bytes:
                cause = f"The line is longer than the limit of {limits.line_bytes:,} bytes."
                raise FileRefused(Problem(cause, lines + 1))
            if lines > limits.rows:
                raise FileRefused(f"The file has more rows than the limit of {limits.rows:,}.")


def _require_western(path: Path, not_utf8: Problem) -> None:
    """Accept the Western code page only where the file reads as Western words in it."""
    sample = b""
    with path.open("rb") as file:
        while len(sample) < PIECE and (piece := file.read(PIECE)):
            if not piece.isascii():
                sample += piece
    runs = set(re.findall(rb"[\x80-\xff]+", sample))
    decoded = [run.decode("cp1252", "replace").lower() for run in runs]
    is_mixed = any("\ufffd" not in run.decode("utf-8", "replace") for run in runs)
    known = set(WESTERN_LETTERS + WESTERN_SIGNS)
    if not is_mixed and all(len(run) <= 3 and set(run) <= known for run in decoded):
        return
    from charset_normalizer import from_bytes

    cause = "The file mixes UTF-8 with another encoding. Retype this line's accented letters."
    if not is_mixed:
        likely = from_bytes(sample).best()
        cause = (
            "The file's encoding is not UTF-8 or Western European. Save it as UTF-8, or name its "
            f"encoding (--encoding NAME). It may be {likely.encoding if likely else 'cp1250'}."
        )
    raise FileRefused(Problem(cause, not_utf8.row))
