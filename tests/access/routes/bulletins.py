from assessments.bulletins.publishing import publish
from fishmon.accounts.actors import SYSTEM
from tests.access.expect import MEMBERS, Route


def build(world):
    world.need("indicators")
    world.bulletin = publish(actor=SYSTEM, run=world.run)[-1]


def one(world):
    return {"pk": world.bulletin.pk}


ROUTES = [
    Route("bulletins:list", get=MEMBERS),
    Route("bulletins:page", get=MEMBERS, args=one),
    Route("bulletins:pdf", get=MEMBERS, args=one),
]
