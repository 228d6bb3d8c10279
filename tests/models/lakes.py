"""Stored fisheries for the tests of the cycle's steps and the scenario pages."""

from datetime import date

from assessments.bulletins.document import compose
from assessments.bulletins.edition import Edition
from assessments.indicators.cycle import run_cycle
from assessments.stocks.parameters import Parameters
from assessments.stocks.versions import add_parameter_set
from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import import_file
from tests.support.lake import EXAMPLES, example_fishery

OGIVE = {"a50": 0.6, "width": 0.1}
PARAMETERS = {
    "natural_mortality": 1.0,
    "growth": {"linf_mm": 140, "k": 1.0},
    "length_weight": {"a": 0.00001, "b": 3},
    "maturity": OGIVE,
    "max_age": 6,
    "fleets": [
        {"gears": ["A", "B"], "fishing_mortality": 0.5, "selectivity": OGIVE},
        {"gears": ["line"], "fishing_mortality": 0.1, "selectivity": OGIVE},
    ],
}


def add_stock(small, **changes):
    """Make the small lake's kapenta a stock."""
    add_parameter_set(
        actor=SYSTEM,
        species=small.species.get(name="Limnothrissa miodon"),
        parameters=Parameters.model_validate(PARAMETERS | changes),
        origin="file",
        reason="Made up for a test",
    )


def cycle(fishery, year, month=12):
    run = run_cycle(actor=SYSTEM, fishery=fishery, month=date(year, month, 1))
    assert run.results["failures"] == []
    return run


def published(slug, year):
    """An example fishery, with its totals and a run."""
    fishery = example_fishery(slug)
    import_file(actor=SYSTEM, fishery=fishery, kind="totals", path=EXAMPLES / slug / "totals.csv")
    cycle(fishery, year)
    return fishery


def section_text(run, title):
    """Every word and figure in one section of the joint bulletin."""
    document = compose(Edition(run))
    sections = [*document.sections, *document.back_matter]
    return repr(next(one for one in sections if one.title == title).blocks)
