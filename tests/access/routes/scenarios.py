from datetime import date

from assessments.indicators.cycle import run_cycle
from assessments.methods.per_recruit.scenarios import Scenario
from assessments.stocks.scenarios.actions import save_scenario
from fishmon.accounts.actors import SYSTEM
from tests.access.expect import ADMINISTRATORS, MANAGER, STAFF, Route
from tests.models.lakes import add_stock

CHANGE = {"effort-line": "80"}


def build(world):
    world.need("indicators")
    add_stock(world.fishery)
    run_cycle(actor=SYSTEM, fishery=world.fishery, month=date(2025, 7, 1))
    world.scenario = save_scenario(
        actor=world.cast.manager,
        fishery=world.fishery,
        name="No lines",
        scenario=Scenario(effort={"line": 0}),
    )


def one(world):
    return {"pk": world.scenario.pk}


ROUTES = [
    Route("scenarios:explore", get=STAFF, query=CHANGE),
    Route("scenarios:isopleths", get=STAFF),
    Route("scenarios:save", get=STAFF, post=STAFF, query=CHANGE, data={"name": "Fewer lines"}),
    Route("scenarios:saved", get=STAFF),
    Route("scenarios:offer", post=STAFF, args=one, data={"in_bulletin": "yes"}),
    Route("scenarios:delete", post=MANAGER | ADMINISTRATORS, args=one),
]
