"""The demo: the published fisheries, two simulated ones, their bulletins, and accounts."""

from collections.abc import Callable, Iterator
from datetime import date

from assessments.bulletins.models import Bulletin
from assessments.bulletins.publishing import publish
from assessments.examples.demo_accounts import add_demo_accounts, demo_password
from assessments.examples.demo_queue import plant_slips
from assessments.examples.published import PUBLISHED, load_published
from assessments.indicators.cycle import latest_run, run_cycle
from fishmon.accounts.actors import SYSTEM
from fishmon.accounts.models import User
from fishmon.core.models import AuditEntry
from fishmon.registry.models import Fishery

Say = Callable[[str], object]
BEGUN, LOADED = "demo.begun", "demo.loaded"


def demo_is_wanted() -> bool:
    """True on an empty installation, and on one where loading the demo was cut short."""
    done = set(
        AuditEntry.objects.filter(action__in=[BEGUN, LOADED]).values_list("action", flat=True)
    )
    return done == {BEGUN} or not (done or Fishery.objects.exists() or User.objects.exists())


def load_demo(say: Say) -> None:
    """Safe to repeat: it does only what has not been done."""
    from assessments.examples.simulating import LAKES, load_simulated

    _mark(BEGUN)
    months: dict[Fishery, date] = {}
    for example in PUBLISHED:
        say(f"Loading {example.slug} ...")
        months[load_published(example)] = example.month
    say("Loading the simulated lakes ...")
    simulated = [load_simulated(lake) for lake in LAKES]
    add_demo_accounts(simulated[0], [*months, *simulated[1:]])
    for fishery in simulated:
        latest = latest_run(fishery)
        months[fishery] = latest.month if latest else fishery.last_month()
    for fishery, month in months.items():
        say(f"Running the cycle of {fishery.slug} for {month:%Y-%m} ...")
        run = latest_run(fishery, month) or run_cycle(actor=SYSTEM, fishery=fishery, month=month)
        publish(actor=SYSTEM, run=run)
    plant_slips(simulated[0])
    _mark(LOADED)


def _mark(action: str) -> None:
    AuditEntry.objects.get_or_create(action=action)


def welcome() -> Iterator[str]:
    """Where the latest PDFs are, and how to sign in."""
    runs = [fishery.runs.without_figures().last() for fishery in Fishery.objects.order_by("pk")]
    if bulletins := Bulletin.objects.filter(run__in=filter(None, runs)):
        yield "The latest bulletins:"
        yield from (f"  {bulletin.pdf.path}" for bulletin in bulletins)
    if accounts := User.objects.filter(is_demo=True, is_active=True).order_by("pk"):
        yield f"Sign in as any of: {', '.join(account.username for account in accounts)}"
        yield f"Their password:    {demo_password()}"
    elif not User.objects.filter(is_active=True).exists():
        yield "Nobody can sign in yet. Run `fishmon administrator` to make the first account."
