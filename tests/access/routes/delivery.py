from datetime import date

from assessments.delivery.dispatching import dispatch_bulletins
from assessments.delivery.models import Dispatch
from assessments.delivery.requests import request_preview
from assessments.indicators.cycle import run_cycle
from fishmon.accounts.actors import SYSTEM
from fishmon.jobs.running import run_next_job
from tests.access.expect import ADMINISTRATORS, MANAGER, NORTH_OFFICER, OFFICERS, SCIENTIST, Route

MARCH = date(2025, 3, 1)
ISSUERS = OFFICERS | SCIENTIST | ADMINISTRATORS
SIGNERS = MANAGER | ADMINISTRATORS


def build(world):
    run = run_cycle(actor=SYSTEM, fishery=world.fishery, month=MARCH)
    world.dispatch = dispatch_bulletins(actor=SYSTEM, run=run)
    Dispatch.objects.update(released_at=None)  # so that there is something to sign off
    world.preview = request_preview(
        actor=world.cast.north_officer, fishery=world.fishery, month=MARCH
    )
    run_next_job(skip=set(range(world.preview.pk)))


ROUTES = [
    Route("delivery:issue", get=ISSUERS),
    Route("delivery:month", get=ISSUERS, post=ISSUERS, args={"month": MARCH}),
    Route("delivery:preview", get=NORTH_OFFICER, args=lambda w: {"pk": w.preview.pk, "edition": 0}),
    Route("delivery:sign_offs", get=SIGNERS),
    Route("delivery:sign_off", post=SIGNERS, args=lambda world: {"pk": world.dispatch.pk}),
    Route(
        "delivery:recipients",
        get=ADMINISTRATORS,
        post=ADMINISTRATORS,
        data={"email": "minister@example.org"},
    ),
    Route(
        "delivery:stop_recipient",
        post=ADMINISTRATORS,
        args=lambda world: {"pk": world.fishery.recipients.first().pk},
    ),
]
