"""Running a cycle in a test, and reading its figures."""

import io

from pypdf import PdfReader

from assessments.examples.published import PUBLISHED, load_published
from assessments.indicators.cycle import run_cycle
from assessments.indicators.table import for_export, select
from assessments.stocks.parameters import Parameters
from assessments.stocks.versions import add_parameter_set
from fishmon.accounts.actors import SYSTEM
from fishmon.core.months import parse_month
from fishmon.core.weights import to_mg

KAPENTA = "Limnothrissa miodon"
TIGERFISH = "Hydrocynus vittatus"


def cycle(fishery, month):
    run = run_cycle(actor=SYSTEM, fishery=fishery, month=parse_month(month))
    assert run.results["failures"] == []
    return run


def published_run(slug):
    example = next(one for one in PUBLISHED if one.slug == slug)
    return cycle(load_published(example), f"{example.month:%Y-%m}")


def row(run, indicator, period, **keys):
    """The one exported row with these keys and all others blank, or None."""
    rows = select(for_export(run.full_table), indicator, period=period, **keys)
    assert len(rows) <= 1
    return rows.iloc[0] if len(rows) else None


def figure(run, indicator, period, **keys):
    found = row(run, indicator, period, **keys)
    return None if found is None else found.value


def add_total(fishery, period, area, tonnes, effort=None, *, gear=None, species=KAPENTA, **more):
    return fishery.agreed_totals.create(
        period=period,
        area=fishery.areas.get(name=area),
        gear=fishery.gears.get(code=gear) if gear else None,
        species=fishery.species.get(name=species),
        wet_mg=to_mg(str(tonnes * 1000)),
        effort=effort,
        **more,
    )


def adopt(fishery, species=KAPENTA, **values):
    """New parameters: the stock's latest, or else Kariba's, with these changes."""
    stock = fishery.stocks.filter(species__name=species).first()
    base = stock.latest_set().values if stock else KAPENTA_PARAMETERS
    return add_parameter_set(
        actor=SYSTEM,
        species=fishery.species.get(name=species),
        parameters=Parameters.model_validate(base | values),
        origin="form",
        reason="A test",
    )


def fleet(gears, f):
    return {"gears": gears, "fishing_mortality": f, "selectivity": {"a50": 3.5, "width": 0.01}}


# Marshall (1985), ch. 6 and 10.
KAPENTA_PARAMETERS = {
    "time_unit": "month",
    "natural_mortality": 0.7,
    "growth": {"linf_mm": 74.2, "k": 0.254, "t0": -0.066},
    "length_weight": {"a": 0.000012, "b": 2.863},
    "maturity": {"a50": 3.0, "width": 0.3},
    "max_age": 24,
    "age_step": 0.05,
    "fleets": [fleet(["A", "B"], 0.45)],
}


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]
