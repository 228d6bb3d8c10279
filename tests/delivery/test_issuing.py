"""Previews, revisions, sign-off and recipients, through their pages."""

from datetime import date

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from assessments.delivery.dispatching import sign_off
from assessments.delivery.models import Dispatch
from assessments.delivery.visibility import readable_runs
from fishmon.core import audit
from fishmon.jobs.due import do_due
from fishmon.jobs.models import Job
from tests.support.lake import add_return
from tests.support.smtp import text_of


def url(name, *arguments):
    return reverse(f"delivery:{name}", args=["small", *arguments])


@pytest.fixture
def march(lake, cast, client):
    client.force_login(cast.north_officer)
    return url("month", date(2025, 3, 1))


def test_a_preview_publishes_nothing_and_is_gone_in_a_day(lake, march, client, smtp, due_at):
    lake.first_bulletin = None
    lake.save()
    client.post(march, {"preview": ""})
    client.post(march, {"preview": ""})  # a double click
    [job] = do_due().jobs
    assert url("preview", job.pk, 2) in client.get(march).text
    assert client.get(url("preview", job.pk, 2)).getvalue().startswith(b"%PDF")
    assert client.get(url("preview", job.pk, 3)).status_code == 404
    assert (lake.runs.count(), smtp.received) == (0, [])
    due_at("2025-04-16 11:00")
    assert default_storage.listdir("previews") == ([], [])


def test_a_revision_needs_a_reason_and_a_change_and_the_first_issue_stays(
    lake, march, client, cast, smtp
):
    do_due()
    assert "Say why" in client.post(march, {"issue": "", "reason": " "}).text
    client.post(march, {"issue": "", "reason": "To be sure"})
    do_due()
    assert "no revision was made" in client.get(march).text
    assert len(smtp.received) == 2

    add_return(lake, "N-004", "2025-03", {1: 900})
    client.post(march, {"issue": "", "reason": "A late return"})
    do_due()
    first, revised = lake.runs.all()
    assert (first.revision, revised.revision, revised.created_by) == (0, 1, cast.north_officer)
    assert revised.changes["reason"] == "A late return"
    assert "revision 1" in smtp.to("south@example.org")[1]["Subject"].lower()
    assert "posted to 2 recipients" in client.get(march).text


def test_a_month_that_has_not_ended_cannot_be_issued_from_the_page(march, client):
    assert client.post(url("month", date(2025, 4, 1)), {"issue": ""}).status_code == 404
    assert not Job.objects.exists()


@pytest.fixture
def held(lake, cast, smtp):
    lake.requires_sign_off = True
    lake.save()
    cast.manager.email = "manager@example.org"
    cast.manager.save()
    do_due()
    return Dispatch.objects.get()


def test_nothing_is_sent_before_the_sign_off_and_once_after_it(held, cast, client, smtp, due_at):
    due_at("2025-04-21 10:00")
    [request] = smtp.received
    assert request["To"] == "manager@example.org" and url("sign_offs") in text_of(request)
    due_at("2025-04-23 10:00")
    assert "waiting for 1 week" in text_of(smtp.received[1])

    client.force_login(cast.manager)
    client.post(url("sign_off", held.pk))
    assert "sent already" in client.post(url("sign_off", held.pk), follow=True).text
    do_due()
    assert [m["To"] for m in smtp.received[2:]] == ["north@example.org", "south@example.org"]
    assert audit.history(held.run).get(action="bulletin.signed_off").actor == cast.manager


def test_a_revision_replaces_the_issue_that_was_waiting(held, lake, march, cast, client, smtp):
    add_return(lake, "N-004", "2025-03", {1: 900})
    client.post(march, {"issue": "", "reason": "A late return"})
    do_due()
    client.force_login(cast.manager)
    answer = client.post(url("sign_off", held.pk), follow=True)
    assert "A later revision has replaced" in answer.text
    assert [run.revision for run in answer.context["runs"]] == [1]
    do_due()
    assert smtp.to("north@example.org") == []


def test_recipients_are_added_once_and_a_stopped_one_gets_nothing_more(lake, cast, client, smtp):
    client.force_login(cast.administrator)
    north = lake.recipients.get(email="north@example.org")
    again = {"email": "NORTH@example.org", "authority": north.authority_id}
    assert "already gets that edition" in client.post(url("recipients"), again).text
    assert "valid email" in client.post(url("recipients"), {"email": "a@b\nBcc: c@d.org"}).text
    client.post(url("recipients"), {"email": "joint@example.org"})
    smtp.stop()
    do_due()
    client.post(url("stop_recipient", north.pk))
    smtp.start()
    do_due(retry_now=True)
    assert [m["To"] for m in smtp.received] == ["south@example.org", "joint@example.org"]
    client.post(url("recipients"), again)
    assert lake.recipients.filter(active=True).count() == lake.recipients.count() == 3


def test_until_it_is_signed_off_only_those_who_check_it_can_read_it(held, lake, cast):
    readers = (cast.fisher, cast.north_officer, cast.manager)
    assert [readable_runs(reader, lake).count() for reader in readers] == [0, 1, 1]
    sign_off(actor=cast.manager, dispatch=held)
    assert list(readable_runs(cast.fisher, lake)) == [held.run]
