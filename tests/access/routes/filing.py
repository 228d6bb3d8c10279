from tests.access.expect import EVERYONE, FISHER, FISHERS, Route


def vessel(month=None):
    return lambda world: {"pk": world.own_return.vessel_id, **({"month": month} if month else {})}


def typed(step):
    return lambda world: {"step": step, f"catch-2-{world.fishery.species.first().pk}": "200"}


ROUTES = [
    Route("filing:home", get=FISHERS),
    Route("filing:receipt", get=FISHER, args=lambda world: {"pk": world.own_return.pk}),
    Route("filing:rates", get=FISHER, args=vessel()),
    Route("filing:month", get=FISHER, post=FISHER, args=vessel("2025-07"), data=typed("send")),
    Route("filing:month", get=FISHER, post=FISHER, args=vessel("2025-03"), data=typed("check")),
    Route("filing:nil", post=FISHER, args=vessel("2025-07")),
    Route("filing:service_worker", get=EVERYONE),
    Route("filing:manifest", get=EVERYONE),
    Route("filing:session", get=EVERYONE),
    Route("filing:no_signal", get=EVERYONE),
]
