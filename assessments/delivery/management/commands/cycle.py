import shutil
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils import timezone

from assessments.bulletins.publishing import publish
from assessments.delivery.dispatching import dispatch_bulletins, mail_of
from assessments.indicators.cycle import run_cycle
from assessments.indicators.models import Run
from fishmon.accounts.actors import SYSTEM
from fishmon.core.months import parse_month, period_in_words
from fishmon.files.management.base import FileCommand
from fishmon.jobs.mail.people import link
from fishmon.jobs.mail.reporting import describe_sent, describe_unsent
from fishmon.jobs.mail.sending import recover_mail, send_ready_mail
from fishmon.jobs.models import State


class Command(FileCommand):
    help = "Run one month's cycle, write its bulletins, and send them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--fishery", metavar="SLUG")
        parser.add_argument("--month", metavar="YYYY-MM", help="last month, if left out")
        parser.add_argument("--no-send", action="store_true", help="send no mail")
        parser.add_argument("--out", type=Path, metavar="DIR", help="also copy the PDFs here")
        parser.add_argument("--reason", default="", help="why a revision is needed; it is printed")

    def run(self, **options: Any) -> None:
        fishery, out, started = self.fishery(options["fishery"]), options["out"], timezone.now()
        try:
            month = parse_month(options["month"]) if options["month"] else fishery.last_month()
        except ValueError as error:
            raise CommandError(error) from None
        if out:
            Path(out).mkdir(parents=True, exist_ok=True)  # a bad folder is refused before any work
        run = run_cycle(actor=SYSTEM, fishery=fishery, month=month, reason=options["reason"])
        bulletins = publish(actor=SYSTEM, run=run)
        which = f"revision {run.revision}" if run.revision else "first issue"
        same = "" if run.created_at >= started else ", unchanged"
        self.stdout.write(f"{fishery}, {period_in_words(run.period)} ({which}{same})")
        self.stdout.write(run.results["advice"]["sentence"])
        for step in run.results["failures"]:
            self.stderr.write(f"Warning: this step failed, and is left out: {step}")
        for bulletin in bulletins:
            path = bulletin.pdf.path
            if out:
                path = str(shutil.copyfile(path, Path(out) / bulletin.file_name))
            self.stdout.write(path)
        if not options["no_send"]:
            self._send(run)

    def _send(self, run: Run) -> None:
        if not dispatch_bulletins(actor=SYSTEM, run=run).released_at:
            page = link("delivery:sign_offs", run.fishery.slug)
            self.stdout.write(f"Not sent yet: this fishery requires a sign-off, at {page}")
            return
        recover_mail()
        mail = mail_of(run)
        mail.filter(state=State.PENDING).update(run_after=timezone.now())
        accepted = send_ready_mail(mail).accepted
        if accepted:
            self.stdout.write(describe_sent(accepted))
        for warning in describe_unsent(mail.filter(state__in=[State.PENDING, State.FAILED])):
            self.stderr.write(warning)
        if not mail.exists():
            self.stdout.write("Nothing was sent, because this fishery has no recipients.")
        elif not accepted and not mail.exclude(state=State.DONE).exists():
            self.stdout.write("Every recipient has this bulletin already.")
