"""The one step that finds what is owed. Repeating it, or racing it, changes nothing."""

import logging
from dataclasses import dataclass

from django.utils import timezone

from fishmon.jobs.kinds import due_finders
from fishmon.jobs.mail.sending import Sent, recover_mail, send_ready_mail
from fishmon.jobs.models import Heartbeat, Job, Mail, State
from fishmon.jobs.running import recover_jobs, run_ready_jobs
from fishmon.registry.models import Fishery

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Done:
    jobs: list[Job]
    mail: Sent


def find_due() -> None:
    """Recover abandoned work, and store whatever has fallen due."""
    recover_jobs()
    recover_mail()
    for fishery in Fishery.objects.all():
        for find in due_finders():
            try:
                find(fishery)
            except Exception:
                log.exception("Could not work out what is due for %s", fishery.slug)
    Heartbeat.objects.update_or_create(pk=1, defaults={"at": timezone.now()})


def do_due(*, retry_now: bool = False) -> Done:
    """Find what is owed and do it, in this process."""
    find_due()
    if retry_now:
        for model in (Job, Mail):
            model.objects.filter(state=State.PENDING).update(run_after=timezone.now())
    return Done(jobs=run_ready_jobs(), mail=send_ready_mail())
