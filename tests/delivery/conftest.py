from datetime import date

import pytest
import time_machine

from fishmon.jobs.due import do_due
from tests.support.lake import add_return


@pytest.fixture(autouse=True)
def _quick_pdfs(monkeypatch):
    """Typesetting takes a second for each edition. tests/processes sends real PDFs."""
    monkeypatch.setattr("assessments.bulletins.pdf.render_pdf", lambda document: b"%PDF-1.7")


@pytest.fixture
def clock():
    with time_machine.travel("2025-04-15 10:00+00:00") as traveller:
        yield traveller


@pytest.fixture
def lake(small, clock):
    """The small lake on the day of its first bulletin. Only N-004 and the south owe returns."""
    small.first_bulletin = date(2025, 3, 1)
    small.save()
    for vessel in ("N-001", "N-002", "N-003"):
        add_return(small, vessel, "2025-03", {1: 100, 2: 200})
    return small


@pytest.fixture
def due_at(clock):
    """Moves the clock to a time in UTC, and does what is due then."""

    def run(moment):
        clock.move_to(f"{moment}+00:00")
        done = do_due()
        assert [job.last_error for job in done.jobs if job.last_error] == []

    return run
