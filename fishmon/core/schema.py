"""The base of every table in a fishery file."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Number = Annotated[float, Field(strict=True)]
Positive = Annotated[float, Field(strict=True, gt=0)]
NotNegative = Annotated[float, Field(strict=True, ge=0)]
Count = Annotated[int, Field(strict=True, ge=0, le=1_000_000_000)]
Flag = Annotated[bool, Field(strict=True)]
KeyPath = tuple[str | int, ...]
KeyProblem = tuple[KeyPath, str]


def text(longest: int) -> object:
    return Field(min_length=1, max_length=longest, pattern=r"^[^\x00-\x1f]*$")


class Table(BaseModel):
    """An unknown key is an error, since it is usually a misspelt one that would be ignored."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, str_strip_whitespace=True
    )
