"""The keys of a fishery file. docs/fishery-file.md describes each."""

from datetime import date
from typing import Annotated, Any, Self

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from fishmon.core.months import parse_month
from fishmon.core.schema import Count, Flag, Positive, Table, text
from fishmon.core.timezones import timezone_names
from fishmon.registry.definition.names import suggestion


def _timezone(name: str) -> str:
    if name not in (known := timezone_names()):
        raise ValueError(f"{name!r} is not a time zone{suggestion(name, known)}")
    return name


def _email(address: str) -> str:
    try:
        validate_email(address)
    except ValidationError:
        raise ValueError(f"{address!r} is not an e-mail address") from None
    return address


def _month(value: Any) -> date:
    return value.replace(day=1) if type(value) is date else parse_month(str(value))


Code = Annotated[str, text(20)]
Place = Annotated[str, text(100)]
Name = Annotated[str, text(200)]
Email = Annotated[str, text(254), AfterValidator(_email)]
DayOfMonth = Annotated[int, Field(strict=True, ge=1, le=31)]


class AuthorityTable(Table):
    code: Annotated[Code, Field(pattern=r"^[\w.-]+$")]
    name: Name
    effort_share: Annotated[float, Field(strict=True, ge=0, le=1)] | None = None
    vessel_limit: Count | None = None
    recipients: list[Email] = []


class AreaTable(Table):
    name: Place
    authority: Code
    basin: Place | None = None


class GearTable(Table):
    code: Code
    name: Name
    isscfg: Annotated[str, Field(max_length=10)] = ""
    effort_unit: Annotated[str, text(40)] = "night"
    power: Positive = 1.0
    reference_fishers: Count | None = None


class SpeciesTable(Table):
    name: Name
    asfis: Annotated[str, Field(pattern=r"^([A-Za-z]{3})?$"), AfterValidator(str.upper)] = ""
    other_names: list[Name] = []


class WeightUnitTable(Table):
    code: Code
    name: Place
    wet_kg: Annotated[float, Field(strict=True, ge=0.000001, lt=1_000_000)]


class ClosureTable(Table):
    authority: Code
    area: Place | None = None
    valid_from: date = Field(alias="from")
    valid_to: date | None = Field(None, alias="to")
    days_around_full_moon: Annotated[int, Field(strict=True, ge=1, le=28)] | None = None
    reason: Annotated[str, Field(max_length=200)] = ""

    @model_validator(mode="after")
    def _ends_after_start(self) -> Self:
        if self.valid_to and self.valid_to < self.valid_from:
            raise ValueError("the closure ends before it starts")
        return self


class TransectsTable(Table):
    net_mouth_m2: Positive | None = None
    preserved_weight_factor: Positive | None = None


class CreelTable(Table):
    day_hours: Annotated[float, Field(strict=True, gt=0, le=24)] | None = None
    split_weekends: Flag = False


class FisheryFile(Table):
    slug: Annotated[str, Field(max_length=50, pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$")]
    name: Name
    timezone: Annotated[str, AfterValidator(_timezone)]
    source: Annotated[str, Field(max_length=2000, pattern=r"^[^\x00]*$")] = ""
    simulated: Flag = False
    return_due_day: DayOfMonth = 7
    bulletin_day: DayOfMonth = 15
    first_bulletin: Annotated[date, BeforeValidator(_month)] | None = None
    requires_sign_off: Flag = False
    geojson: str | None = None
    recipients: list[Email] = []
    authorities: Annotated[list[AuthorityTable], Field(min_length=1)]
    areas: list[AreaTable] = []
    gears: list[GearTable] = []
    species: list[SpeciesTable] = []
    weight_units: list[WeightUnitTable] = []
    closures: list[ClosureTable] = []
    transects: TransectsTable = TransectsTable()
    creel: CreelTable = CreelTable()
