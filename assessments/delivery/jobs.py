from assessments.delivery import digests, reminders, requests, schedule
from fishmon.jobs.kinds import JobKind
from fishmon.registry.models import Fishery

KINDS = [
    JobKind(schedule.CYCLE, schedule.run_scheduled_cycle, max_attempts=None),
    JobKind(reminders.REMINDERS, reminders.remind_fishers),
    JobKind(digests.DIGESTS, digests.send_digests),
    JobKind(requests.PREVIEW, requests.make_preview, max_attempts=2),
    JobKind(requests.ISSUE, requests.issue),
]


def find_due(fishery: Fishery) -> None:
    schedule.find_due_cycles(fishery)
    reminders.find_due_reminders(fishery)
    digests.find_due_digests(fishery)
    requests.discard_old_previews(fishery)
