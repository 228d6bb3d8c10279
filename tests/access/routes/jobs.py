from fishmon.jobs.mail.outbox import queue_mail
from fishmon.jobs.models import Job, Mail
from fishmon.jobs.queue import enqueue
from tests.access.expect import ADMINISTRATORS, EVERYONE, Route


def build(world):
    fishery = world.fishery
    world.job = enqueue(kind="cycle", label="Monthly cycle for May 2025", fishery=fishery)
    failed = {"state": "failed", "attempts": 5, "failures": 5, "finished_at": world.job.created_at}
    Job.objects.filter(pk=world.job.pk).update(**failed, last_error="OSError: the disk is full")
    # The reason for a refusal can quote a file, so it is not for administrators.
    refused = enqueue(
        kind="import", label="Import of returns", fishery=fishery, actor=world.cast.north_officer
    )
    Job.objects.filter(pk=refused.pk).update(**failed, refused=True, last_error="N-002: 7649 kg")
    world.mail = queue_mail(
        kind="bulletin", to="minister@example.org", subject="Bulletin", body="", fishery=fishery
    )
    Mail.objects.filter(pk=world.mail.pk).update(**failed, last_error="550 No such user")


ROUTES = [
    Route("jobs:healthz", get=EVERYONE),
    Route("jobs:jobs", get=ADMINISTRATORS),
    Route("jobs:job", post=ADMINISTRATORS, args=lambda world: {"pk": world.job.pk}),
    Route("jobs:deliveries", get=ADMINISTRATORS),
    Route("jobs:delivery", post=ADMINISTRATORS, args=lambda world: {"pk": world.mail.pk}),
]
