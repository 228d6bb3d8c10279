"""Writing a simulated fishery as files that the ordinary import reads."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
import tomlkit


def write_table(path: Path, parts: Iterable[pd.DataFrame]) -> None:
    """Write one part at a time, so that memory does not grow with the number of months."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        for number, part in enumerate(parts):
            part.to_csv(file, header=number == 0, index=False, lineterminator="\n")


def write_json(path: Path, content: dict[str, Any]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content) + "\n", encoding="utf-8")


def write_fishery(folder: Path, fishery: dict[str, Any]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "fishery.toml").write_text(tomlkit.dumps(fishery), encoding="utf-8")
