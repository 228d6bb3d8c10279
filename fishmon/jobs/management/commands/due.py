from argparse import ArgumentParser
from typing import Any

from fishmon.core.database_command import DatabaseCommand
from fishmon.jobs.due import do_due
from fishmon.jobs.mail.reporting import describe_sent, describe_unsent
from fishmon.jobs.models import UNFINISHED, Job, Mail, State


class Command(DatabaseCommand):
    help = "Do what is owed, once: cycles, reminders, other jobs and unsent mail."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--retry-now", action="store_true", help="skip the waits between retries"
        )

    def handle(self, *args: Any, retry_now: bool, **options: Any) -> None:
        done = do_due(retry_now=retry_now)
        for job in done.jobs:
            if job.state == State.DONE:
                self.stdout.write(f"Done: {job}")
            else:
                outcome = "failed" if job.state == State.FAILED else "will be tried again"
                self.stderr.write(f"Warning: {job} {outcome}. {job.last_error}")
        if done.mail.accepted:
            self.stdout.write(describe_sent(done.mail.accepted))
        for warning in describe_unsent(done.mail.unsent):
            self.stderr.write(warning)
        jobs, mail = (model.objects.filter(state__in=UNFINISHED).count() for model in (Job, Mail))
        if jobs or mail:
            self.stdout.write(f"Still pending: {jobs} job(s) and {mail} message(s).")
        elif not (done.jobs or done.mail.accepted or done.mail.unsent):
            self.stdout.write("Nothing is due.")
