from datetime import date

from fishmon.registry.actions.closures import save_closure
from fishmon.registry.actions.operators import save_operator
from tests.access.expect import ADMINISTRATORS, NORTH_OFFICER, OFFICERS, Route


def build(world):
    officer, world.licence = world.cast.north_officer, world.own_return.licence
    world.newcomer = save_operator(actor=officer, fishery=world.fishery, name="Newcomer")
    world.closure = save_closure(
        actor=officer, authority=world.north, valid_from=date(2025, 7, 1), days_around_full_moon=7
    )


def vessel(world):
    return {"pk": world.licence.vessel_id}


def operator(world):
    return {"pk": world.licence.operator_id}


def licence(world):
    return {"pk": world.licence.pk}


def closure(world):
    return {"pk": world.closure.pk}


def form(name, who, args=None, **options):
    return Route(f"registry:{name}", get=who, post=who, args=args, **options)


ROUTES = [
    Route("registry:vessels", get=OFFICERS),
    Route("registry:vessel", get=NORTH_OFFICER, args=vessel),
    form("rename_vessel", NORTH_OFFICER, vessel, data={"code": "N-100"}),
    form("add_licence", OFFICERS),
    form("change_licence", NORTH_OFFICER, licence),
    form("correct_licence", NORTH_OFFICER, licence),
    form("remove_licence", NORTH_OFFICER, licence, data={"reason": "Entered twice"}),
    Route("registry:operators", get=OFFICERS),
    Route("registry:operator_names", get=OFFICERS, query={"operator": "Op"}),
    Route("registry:operator", get=NORTH_OFFICER, args=operator),
    form("add_operator", OFFICERS, data={"name": "Another"}),
    form("change_operator", NORTH_OFFICER, operator, data={"name": "Renamed"}),
    form("remove_operator", OFFICERS, lambda world: {"pk": world.newcomer.pk}),
    Route("registry:closures", get=OFFICERS | ADMINISTRATORS),
    form("add_closure", OFFICERS | ADMINISTRATORS),
    form("change_closure", NORTH_OFFICER | ADMINISTRATORS, closure),
    form("remove_closure", NORTH_OFFICER | ADMINISTRATORS, closure),
]
