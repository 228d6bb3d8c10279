"""The collections of returns, the registry, totals, indicators and bulletins."""

from tests.access.expect import (
    ADMINISTRATORS,
    FISHER,
    FISHERS,
    MEMBERS,
    NORTH_OFFICER,
    OFFICERS,
    Route,
)

KEEPERS, OWN = FISHERS | OFFICERS, FISHER | NORTH_OFFICER
NORTH = NORTH_OFFICER | ADMINISTRATORS
AREA = "Ponta São João"
TERMS = {"operator": "Operator 1", "area": AREA, "gear": "B", "valid_from": "2026-01-01"}
TOTAL = {"period": "2019", "area": AREA, "species": "Kapenta", "catch_t": 5}


def build(world):
    for file in ("registry", "review", "bulletins"):
        world.need(file)


def of(record, field="pk"):
    return lambda world: {"pk": getattr(getattr(world, record), field)}


def decision(name, who, **data):
    return Route(f"api:returns-{name}", post=who, args=of("held"), data={"edit_count": 2, **data})


ROUTES = [
    Route("api:fisheries-list", get=MEMBERS),
    Route("api:fisheries-detail", get=MEMBERS),
    Route("api:operators-list", get=KEEPERS, post=OFFICERS, data={"name": "Another"}),
    Route(
        "api:operators-detail",
        get=OWN,
        patch=NORTH_OFFICER,
        delete=NORTH_OFFICER,
        args=of("licence", "operator_id"),
    ),
    Route("api:vessels-list", get=KEEPERS),
    Route("api:vessels-detail", get=OWN, patch=NORTH_OFFICER, args=of("licence", "vessel_id")),
    Route("api:licences-list", get=KEEPERS, post=NORTH_OFFICER, data={"vessel": "N-9", **TERMS}),
    Route(
        "api:licences-detail",
        get=OWN,
        patch=NORTH_OFFICER,
        delete=NORTH_OFFICER,
        args=of("licence"),
    ),
    Route("api:licences-change", post=NORTH_OFFICER, args=of("licence"), data=TERMS),
    Route(
        "api:closures-list",
        get=MEMBERS,
        post=NORTH,
        data={"authority": "N", "valid_from": "2026-01-01"},
    ),
    Route("api:closures-detail", get=MEMBERS, patch=NORTH, delete=NORTH, args=of("closure")),
    Route("api:totals-list", get=MEMBERS, post=NORTH, data=TOTAL),
    Route("api:totals-detail", get=MEMBERS, patch=NORTH, delete=NORTH, args=of("total")),
    Route(
        "api:returns-list",
        get=KEEPERS,
        post=OWN,
        data={"vessel": "N-001", "month": "2024-09", "nil_reason": "Repairs"},
    ),
    Route("api:returns-detail", get=OWN, args=of("own_return")),
    Route("api:returns-history", get=OWN, args=of("held")),
    decision("amend", OWN, reason="Wrong month", nil_reason="Repairs"),
    decision("approve", NORTH_OFFICER, reason="Seen at the landing"),
    decision("query", NORTH_OFFICER, question="Is night 12 right?"),
    decision("answer", OWN, answer="Yes"),
    decision("reject", NORTH_OFFICER, reason="No licence"),
    Route(
        "api:returns-approve-many",
        post=NORTH_OFFICER,
        data=lambda world: {"returns": [{"id": world.held.pk, "edit_count": 2}], "reason": "Seen"},
    ),
    Route("api:indicators-list", get=MEMBERS, query={"period": "2025-03", "page_size": 1000}),
    Route("api:bulletins-list", get=MEMBERS),
    Route("api:bulletins-detail", get=MEMBERS, args=of("bulletin")),
    Route("api:bulletins-pdf", get=MEMBERS, args=of("bulletin")),
]
