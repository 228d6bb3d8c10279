"""A fishery file's text, and the line that each key is on."""

import codecs
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import tomlkit
from pydantic import ValidationError

from fishmon.core.errors import Refused
from fishmon.core.schema import KeyPath, KeyProblem
from fishmon.registry.definition.names import suggestion

MOST_BYTES = 1_000_000
MOST_PROBLEMS = 20
_MARKER = "\N{OBJECT REPLACEMENT CHARACTER}here"


def read_text(path: Path, most_bytes: int = MOST_BYTES) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except OSError as error:
        raise Refused(f"{path}: {error.strerror}.") from None
    if len(content) > most_bytes:
        raise Refused(f"{path.name} is over the limit of {most_bytes:,} bytes.")
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise Refused(
            f"{path.name}, line {line}: not UTF-8 text. Save the file as UTF-8."
        ) from None
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


class Source:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = read_text(path)
        try:
            self.values = tomllib.loads(self.text)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise Refused(f"{path.name} is not valid TOML: {error}.") from None

    def refuse(self, problems: Iterable[KeyProblem]) -> None:
        """Raise `Refused` with every problem and its line, if there are any."""
        found = list(problems)
        lines = sorted((self.line_of(p), _dotted(p), cause) for p, cause in found[:MOST_PROBLEMS])
        messages = [f"{self.path.name}, line {n}, {key}: {cause}" for n, key, cause in lines]
        if len(found) > MOST_PROBLEMS:
            messages.append(f"... and {len(found) - MOST_PROBLEMS} more")
        if messages:
            raise Refused("\n".join([*messages, "Nothing was stored."]))

    def line_of(self, path: KeyPath) -> int:
        """Parsers keep no positions, so put a marker at the key and see where it is written."""
        document = tomlkit.parse(self.text)
        parent: Any = None
        node: Any = document
        key: Any = None
        for step in path:
            try:
                parent, node, key = node, node[step], step
            except (KeyError, IndexError, TypeError):
                break  # a missing key is reported at the table that lacks it
        if parent is None:
            return 1
        while isinstance(node, dict | list) and node:
            parent, key = node, next(iter(node)) if isinstance(node, dict) else 0
            node = parent[key]
        parent[key] = _MARKER
        return tomlkit.dumps(document).partition(_MARKER)[0].count("\n") + 1


def _dotted(path: KeyPath) -> str:
    return "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in path).lstrip(".")


def schema_problems(
    error: ValidationError, known_keys: list[str], under: KeyPath = ()
) -> Iterator[KeyProblem]:
    for item in error.errors():
        path = (*under, *item["loc"])
        if item["type"] == "extra_forbidden":
            yield path, f"unknown key{suggestion(str(path[-1]), known_keys)}"
        elif item["type"] == "missing":
            yield path, "this key is needed"
        elif item["type"] == "value_error":
            yield path, item["msg"].removeprefix("Value error, ")
        elif item["type"] == "string_pattern_mismatch":
            yield path, f"{item['input']!r} has characters, or a length, that this key cannot take"
        elif item["type"] == "model_type":
            yield path, f"should be a table such as {{ key = value }}, not {item['input']!r:.60}"
        else:
            cause = item["msg"].removeprefix("Input ")
            yield path, f"{cause[0].lower()}{cause[1:]}, not {item['input']!r:.60}"


def keys_of(json_schema: dict[str, Any]) -> list[str]:
    tables = [json_schema, *json_schema.get("$defs", {}).values()]
    return [key for table in tables for key in table.get("properties", {})]
