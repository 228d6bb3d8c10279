"""Large uploads are checked and imported away from the request."""

from fishmon.files.models import Import
from fishmon.files.uploads import carry_out, give_up
from fishmon.jobs.kinds import JobKind, Progress
from fishmon.jobs.models import Job


def _run(job: Job, progress: Progress) -> None:
    if record := Import.objects.filter(pk=job.payload["import"]).first():
        carry_out(record, progress)


def _fail(job: Job) -> None:
    if record := Import.objects.filter(pk=job.payload["import"]).first():
        give_up(record, "The server could not finish this file. Nothing was stored.")


KINDS = [JobKind("import", run=_run, max_attempts=3, on_failure=_fail)]
