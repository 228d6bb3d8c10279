"""Phone numbers as people type them: with spaces or dashes, and with or without the country."""

import re
import unicodedata

FEWEST_DIGITS, MOST_DIGITS = 7, 15
_LONGEST_COUNTRY_CODE = 3


def normalise_phone(typed: str) -> str:
    """Digits only, after a + if a country was given. Blank if it is not a phone number."""
    # Numbers pasted from a contact list carry invisible marks of writing direction.
    text = "".join(
        c for c in unicodedata.normalize("NFKC", typed) if unicodedata.category(c) != "Cf"
    )
    text = re.sub(r"[\s\-‐-―./()]", "", re.sub(r"(?<=\d)\s*\(0\)", "", text))
    text = re.sub(r"^00", "+", text)
    return text if re.fullmatch(rf"\+?[0-9]{{{FEWEST_DIGITS},{MOST_DIGITS}}}", text) else ""


def _spellings(number: str) -> set[str]:
    """Its digits, also without a trunk 0 that was left in after the country code."""
    digits = number.lstrip("+0")
    places = range(1, _LONGEST_COUNTRY_CODE + 1) if number == f"+{digits}" else ()
    return {digits, *(digits[:n] + digits[n + 1 :] for n in places if digits[n : n + 1] == "0")}


def same_number(one: str, other: str) -> bool:
    """Whether two normalised numbers may be one line. One with no country fits any country."""
    if _spellings(one) & _spellings(other):
        return True
    short, long = sorted((one, other), key=lambda number: len(number.lstrip("+0")))
    national = short.lstrip("0")
    country = long.lstrip("+").removesuffix(national)
    return (
        not short.startswith("+")
        and not long.startswith("0")
        and long.endswith(national)
        and len(country.removesuffix("0")) <= _LONGEST_COUNTRY_CODE
    )
