import json
from pathlib import Path
from typing import Any

from fishmon.core.errors import Refused
from fishmon.registry.definition.source import read_text

MOST_BYTES = 5_000_000


def parse_geojson(text: str, name: str) -> dict[str, Any]:
    def refuse_constant(constant: str) -> None:
        raise ValueError(f"{constant} is not a number")

    try:
        content = json.loads(text, parse_constant=refuse_constant)
    except (ValueError, RecursionError) as error:
        raise Refused(f"{name} is not valid JSON: {error}.") from None
    features = content.get("features") if isinstance(content, dict) else None
    if not isinstance(features, list) or not all(isinstance(one, dict) for one in features):
        raise Refused(f"{name} must be a GeoJSON FeatureCollection.")
    return content


def read_geojson(path: Path) -> dict[str, Any]:
    return parse_geojson(read_text(path, MOST_BYTES), path.name)
