"""Numbers as people read them."""

import math

NO_FIGURE = "–"


def is_known(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def significant(value: float, digits: int) -> str:
    if value == 0:
        return "0"
    rounded = float(f"{value:.{digits - 1}e}")
    decimals = max(digits - 1 - math.floor(math.log10(abs(rounded))), 0)
    return f"{rounded:,.{decimals}f}".replace("-", "−")


def rate(value: float | None) -> str:
    """Two significant figures, or three when the first is 1."""
    if value is None or not is_known(value):
        return NO_FIGURE
    return significant(value, 3 if f"{abs(value):e}".startswith("1") else 2)


def amount(value: float | None) -> str:
    """Whole numbers from 100 up, and three significant figures below that."""
    if value is None or not is_known(value):
        return NO_FIGURE
    if abs(value) >= 100:
        return f"{value:,.0f}".replace("-", "−")
    text = significant(value, 3)
    return text.rstrip("0").rstrip(".") if "." in text else text


def percent(share: float | None) -> str:
    """A share of 1 as a whole percentage, with a decimal where that would read as none or all."""
    if share is None or not is_known(share):
        return NO_FIGURE
    near_an_end = 0 < abs(share) < 0.01 or 0.99 < share < 1
    return f"{share * 100:,.{int(near_an_end)}f}%".replace("-", "−")


def percent_beside(share: float | None, mark: float) -> str:
    """A percentage with enough decimals to show which side of the mark it is on."""
    if share is None or percent(share) != percent(mark):
        return percent(share)
    for decimals in (1, 2):
        if round(share * 100, decimals) != round(mark * 100, decimals):
            return f"{share:.{decimals}%}"
    return percent(share)
