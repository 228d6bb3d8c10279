"""Small pieces of English for generated sentences."""

from collections.abc import Iterable


def listed(items: Iterable[object], most: int | None = None) -> str:
    """ "a, b and c", with any beyond `most` given as a count."""
    words = [str(item) for item in items]
    if most is not None and len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(number: float, noun: str, plural: str = "") -> str:
    return f"{number:,.0f} {noun if number == 1 else plural or noun + 's'}"


def as_sentence(clause: str) -> str:
    return clause[:1].upper() + clause[1:] + ("" if clause.endswith(".") else ".")


def units(unit: str) -> str:
    """A unit of effort in the plural: "night" gives "nights"."""
    return unit if unit.endswith("s") else f"{unit}s"


def quantity(figure: str, unit: str) -> str:
    """Keeps a figure from running into a unit that starts with one, such as "100 m net-nights"."""
    return f"{figure} × {unit}" if unit[:1].isdigit() else f"{figure} {unit}"
