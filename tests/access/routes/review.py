from datetime import date
from decimal import Decimal

from fishmon.returns.totals.actions import Sheet, save_totals
from tests.access.expect import ADMINISTRATORS, NORTH_OFFICER, OFFICERS, Route
from tests.support.filing import amend, file_return

MONTH = date(2024, 11, 1)  # unlicensed, so these returns are held and count nowhere


def build(world):
    for number, vessel in enumerate(["N-004", "N-003", "N-002", "S-001", "N-001"]):
        nights = [200 + 9 * number + 37 * day % 90 for day in range(12)]
        world.held = file_return(world.fishery, vessel, nights, month=MONTH)
    world.held = amend(world.held, [*nights[:-1], 2400], actor=world.cast.fisher)
    sheet = Sheet("2020", world.north.areas.first(), None)
    tonnes = {world.fishery.species.first(): Decimal(120)}
    save_totals(actor=world.cast.north_officer, sheet=sheet, tonnes=tonnes, effort=400)
    world.total = sheet.rows().get()


def held(world):
    return {"pk": world.held.pk}


ROUTES = [
    Route("review:queue", get=OFFICERS, post=OFFICERS),
    Route(
        "review:return",
        get=NORTH_OFFICER,
        post=NORTH_OFFICER,
        args=held,
        data={"decision": "approve", "edit_count": 2, "message": "Seen at the landing"},
    ),
    Route("review:amend", get=NORTH_OFFICER, post=NORTH_OFFICER, args=held),
    Route("review:paper", get=OFFICERS),
    Route(
        "review:key_in",
        get=NORTH_OFFICER,
        post=NORTH_OFFICER,
        args=lambda world: {"pk": world.held.vessel_id, "month": "2024-10"},
        data={"received_on": "2024-11-05", "nil_reason": "Repairs"},
    ),
    Route("review:grid", get=OFFICERS, query={"month": "2025-08"}),
    Route("review:chase", get=OFFICERS, query={"month": "2025-08"}),
    Route("review:blank_form", get=OFFICERS),
    Route("review:totals", get=OFFICERS | ADMINISTRATORS),
    Route("review:add_totals", get=OFFICERS | ADMINISTRATORS, post=OFFICERS | ADMINISTRATORS),
    Route(
        "review:change_totals",
        get=NORTH_OFFICER | ADMINISTRATORS,
        post=NORTH_OFFICER | ADMINISTRATORS,
        args=lambda world: {"pk": world.total.pk},
    ),
]
