from datetime import date
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from assessments.delivery import schedule
from assessments.delivery.models import Delivery
from fishmon.core.discovery import package_modules
from fishmon.core.errors import Refused
from fishmon.jobs.due import do_due, find_due
from fishmon.jobs.models import Job
from tests.support.lake import add_return
from tests.support.smtp import text_of


def cycles():
    return [job.payload["month"] for job in Job.objects.filter(kind="cycle").order_by("pk")]


def attachments(smtp, address="north@example.org"):
    return [next(message.iter_attachments()).get_filename() for message in smtp.to(address)]


def cycle(*arguments):
    output = StringIO()
    call_command("cycle", "--fishery=small", *arguments, stdout=output, stderr=output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("zone", "day", "just_before", "on_time"),
    [
        ("Africa/Lusaka", 15, "2025-04-14 21:59", "2025-04-14 22:00"),
        ("Pacific/Kiritimati", 1, "2025-03-31 09:59", "2025-03-31 10:00"),
        ("America/Los_Angeles", 31, "2025-04-30 06:59", "2025-04-30 07:00"),  # April has 30 days
    ],
)
def test_the_day_begins_in_the_fisherys_own_zone(lake, clock, zone, day, just_before, on_time):
    lake.timezone, lake.bulletin_day = zone, day
    lake.save()
    for moment, expected in ((just_before, []), (on_time, ["2025-03"])):
        clock.move_to(f"{moment}+00:00")
        find_due()
        assert cycles() == expected


def test_a_fishery_with_no_first_bulletin_is_never_scheduled(small, due_at):
    for day in (5, 8, 15):
        due_at(f"2025-04-{day:02d} 10:00")
    assert not Job.objects.exists()


def test_each_recipient_gets_one_mail_with_the_advice_and_their_own_edition(lake, smtp, due_at):
    lake.recipients.create(email="joint@example.org")
    lake.recipients.create(email="gone@example.org", active=False)
    due_at("2025-04-15 10:00")
    due_at("2025-04-16 10:00")
    assert {message["To"]: attachments(smtp, message["To"]) for message in smtp.received} == {
        "north@example.org": ["small-2025-03-N.pdf"],
        "south@example.org": ["small-2025-03-S.pdf"],
        "joint@example.org": ["small-2025-03-joint.pdf"],
    }
    north = Delivery.objects.get(recipient__email="north@example.org").bulletin
    assert north.advice_text.strip() in text_of(smtp.to("north@example.org")[0])


def test_missed_months_arrive_in_order_despite_a_refused_address(lake, smtp, due_at):
    smtp.replies["south@example.org"] = "550 No such user"
    due_at("2025-06-14 10:00")
    assert attachments(smtp) == ["small-2025-03-N.pdf", "small-2025-04-N.pdf"]
    smtp.replies.clear()
    due_at("2025-06-15 10:00")
    assert attachments(smtp, "south@example.org") == ["small-2025-05-S.pdf"]


def test_a_late_return_is_explained_in_the_next_bulletin_with_no_reissue(lake, smtp, due_at):
    due_at("2025-04-15 10:00")
    add_return(lake, "N-004", "2025-03", {1: 900})
    due_at("2025-05-15 10:00")
    assert attachments(smtp) == ["small-2025-03-N.pdf", "small-2025-04-N.pdf"]
    assert "2025-03" in str(lake.runs.last().changes)


def test_a_month_that_keeps_failing_is_never_dropped_and_does_not_stop_the_next(
    lake, smtp, clock, monkeypatch
):
    def run_all_but_march(*, month, run=schedule.run_cycle, **options):
        if month == date(2025, 3, 1):
            raise Refused("The disk is full.")
        return run(month=month, **options)

    clock.move_to("2025-05-15 10:00+00:00")
    with monkeypatch.context() as patch:
        patch.setattr(schedule, "run_cycle", run_all_but_march)
        for _ in range(8):
            do_due(retry_now=True)
    assert attachments(smtp) == ["small-2025-04-N.pdf"]
    do_due(retry_now=True)
    assert attachments(smtp) == ["small-2025-04-N.pdf", "small-2025-03-N.pdf"]


def test_the_command_sends_at_once_and_the_schedule_does_not_repeat_it(lake, smtp, due_at):
    assert "Sent 2 messages" in cycle("--month=2025-03")
    assert "Every recipient has this bulletin already" in cycle("--month=2025-03")
    add_return(lake, "N-004", "2025-03", {1: 900})
    due_at("2025-04-15 11:00")
    assert attachments(smtp) == ["small-2025-03-N.pdf"]


def test_a_bulletin_sent_early_is_brought_up_to_date_on_the_day(lake, smtp, clock, due_at):
    clock.move_to("2025-04-02 10:00+00:00")
    cycle()
    add_return(lake, "N-004", "2025-03", {1: 900})
    due_at("2025-04-15 10:00")
    assert attachments(smtp) == ["small-2025-03-N.pdf", "small-2025-03-N-revision-1.pdf"]


def test_no_send_writes_the_pdfs_and_leaves_no_mail_for_later(small, smtp, tmp_path):
    cycle("--month=2025-03", "--no-send", f"--out={tmp_path}/out")
    do_due(retry_now=True)
    assert (len(list(tmp_path.glob("out/*.pdf"))), smtp.received) == (3, [])


def test_when_mail_fails_the_command_warns_and_leaves_it_pending(lake, smtp):
    smtp.stop()
    assert "Warning: mail to north@example.org, south@example.org is pending" in cycle()
    smtp.start()
    assert "Sent 2 messages" in cycle()


@pytest.mark.parametrize(
    ("argument", "words"),
    [("--month=March", "not a month"), ("--month=2025-09", "not begun"), ("--fishery=x", "small")],
)
def test_the_command_refuses_what_it_cannot_do(lake, argument, words):
    with pytest.raises(CommandError, match=words):
        cycle(argument)
    assert not lake.runs.exists()


def test_a_step_that_crashes_is_reported_and_the_bulletin_still_goes(lake, cast, smtp, monkeypatch):
    source = package_modules("assessments.indicators.sources")[0]
    monkeypatch.setattr(source, "estimates", lambda fishery, month: 1 / 0)
    cast.administrator.email = "administrator@example.org"
    cast.administrator.save()
    do_due()
    [alert] = smtp.to("administrator@example.org")
    assert source.TITLE in text_of(alert)
    assert attachments(smtp) == ["small-2025-03-N.pdf"]
