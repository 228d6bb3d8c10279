"""Celery, for `celery -A fishmon.celery worker` and `celery -A fishmon.celery beat`.

Tasks carry no arguments. They only tell a worker to look in the database, so one that is lost,
late or delivered twice does no harm.
"""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fishmon.settings")
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")  # they load every page, which no worker needs
app = Celery("fishmon")
app.config_from_object("django.conf:settings", namespace="CELERY")

_MOST_NUDGES_A_TICK = 50


@app.task(name="fishmon.due")
def due() -> None:
    from fishmon.jobs.due import find_due
    from fishmon.jobs.running import ready_jobs

    find_due()
    # At least one, for the mail.
    for _ in range(min(ready_jobs().count() + 1, _MOST_NUDGES_A_TICK)):
        work.apply_async(expires=settings.NUDGE_EXPIRY_SECONDS)


@app.task(name="fishmon.work")
def work() -> None:
    """One job and then the mail, so that a long catch-up does not monopolise the workers."""
    from fishmon.jobs.mail.sending import send_ready_mail
    from fishmon.jobs.running import ready_jobs, run_next_job

    if run_next_job() and ready_jobs().exists():
        work.apply_async(expires=settings.NUDGE_EXPIRY_SECONDS)
    send_ready_mail()
