from assessments.analyse import catalogue
from assessments.analyse.data import gather
from assessments.stocks.adoption.actions import enter_parameters
from assessments.stocks.parameters import Parameters
from assessments.stocks.versions import current_parameters
from assessments.stocks.workbench.actions import run_analysis, save_analysis
from assessments.stocks.workbench.inputs import Inputs
from tests.access.expect import ADMINISTRATORS, SCIENTIST, STAFF, Route

ANALYSTS = SCIENTIST | ADMINISTRATORS


def build(world):
    actor, world.assessed = world.cast.scientist, world.fishery.species.first()
    current, version = current_parameters(world.assessed)
    world.parameter_set = enter_parameters(
        actor=actor,
        species=world.assessed,
        parameters=Parameters.model_validate(current.stored() | {"notes": ["Simulated."]}),
        reason="A note for the bulletin",
        replacing=version,
    )
    world.analysis = run_analysis(
        actor=actor,
        fishery=world.fishery,
        species=world.assessed,
        method=(method := catalogue.find("mortality-on-effort")),
        inputs=Inputs(gather({"effort": [1, 2, 3], "z": [0.8, 0.91, 1]}, method.columns, {})),
        typed={"time_unit": "month"},
    )
    save_analysis(actor=actor, analysis=world.analysis, title="M from three areas")


def stock(world):
    return {"species_id": world.assessed.pk}


def analysis(world):
    return {"pk": world.analysis.pk}


ROUTES = [
    Route("stocks:list", get=STAFF),
    Route("stocks:stock", get=STAFF, args=stock),
    Route("stocks:edit", get=ANALYSTS, post=ANALYSTS, args=stock),
    Route("stocks:workbench", get=ANALYSTS),
    Route("stocks:method", get=ANALYSTS, post=ANALYSTS, args={"name": "elefan"}),
    Route("stocks:analyses", get=STAFF),
    Route("stocks:analysis", get=STAFF, args=analysis),
    Route("stocks:refit", post=ANALYSTS, args=analysis),
    Route("stocks:save", post=ANALYSTS, args=analysis, data={"title": "M"}),
    Route("stocks:data", get=STAFF, args=analysis, in_browser=False),
    Route("stocks:results", get=STAFF, args=analysis, in_browser=False),
    Route("stocks:adopt", get=ANALYSTS, post=ANALYSTS, args=analysis, data={"offer": "m"}),
    Route("api:analyses-list", get=STAFF),
    Route("api:analyses-detail", get=STAFF, args=analysis),
    Route("api:parameter-sets-list", get=STAFF),
    Route(
        "api:parameter-sets-detail", get=STAFF, args=lambda world: {"pk": world.parameter_set.pk}
    ),
]
