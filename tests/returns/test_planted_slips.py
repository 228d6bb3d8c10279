"""The figures in docs/checks.md, which `-s` prints. No threshold was chosen on these seeds."""

import pytest

from assessments.examples.simulator import RigLake, Settings
from fishmon.accounts.actors import SYSTEM
from fishmon.files.importing import import_file
from fishmon.registry.definition.importing import import_fishery
from fishmon.returns.actions import submit_return
from fishmon.returns.entries import CatchEntry, NightEntry
from fishmon.returns.models import MonthlyReturn, ReturnWarning


def simulated(folder, seed, vessels):
    lake = RigLake(Settings("2025-12", seed=seed, vessels=vessels, years=1, slip_share=0.2))
    lake.write(folder)
    fishery = import_fishery(actor=SYSTEM, path=folder / "fishery.toml").fishery
    import_file(actor=SYSTEM, fishery=fishery, kind="vessels", path=folder / "vessels.csv")
    return lake, fishery


def shares(nights):
    """A slip is caught only by a warning on its own night. Any warning flags a clean return."""
    slips = {(n.vessel, n.date.month, n.date.day) for n in nights[nights.slip].itertuples()}
    of_return = ("version__monthly_return__vessel__code", "version__monthly_return__month__month")
    warned = set(ReturnWarning.objects.values_list(*of_return, "day"))
    with_catch = MonthlyReturn.objects.filter(current__wet_mg__gt=0)
    clean = set(with_catch.values_list("vessel__code", "month__month")) - {s[:2] for s in slips}
    caught, flagged = slips & warned, clean & {warning[:2] for warning in warned}
    print(f"\nSimulated: caught {len(caught)}/{len(slips)}, flagged {len(flagged)}/{len(clean)}")
    return len(caught) / len(slips), len(flagged) / len(clean)


@pytest.mark.parametrize(("seed", "vessels"), [(9001, 40), (9002, 300)])
@pytest.mark.sqlite_only
def test_an_import_catches_nine_slips_in_ten_and_flags_few_clean_returns(
    db, tmp_path, seed, vessels
):
    lake, fishery = simulated(tmp_path, seed, vessels)
    import_file(actor=SYSTEM, fishery=fishery, kind="returns", path=tmp_path / "returns.csv")
    caught, flagged = shares(lake.nights())
    assert caught >= 0.9
    assert flagged <= 0.05


def test_so_do_returns_sent_one_by_one_to_an_empty_fishery(db, tmp_path):
    lake, fishery = simulated(tmp_path, 9003, 100)
    nights, species = lake.nights(), fishery.species.first()
    nights = nights[nights.filed & (nights.date.dt.month <= 3)]
    vessels = {vessel.code: vessel for vessel in fishery.vessels.all()}
    for (_, code), rows in nights.groupby([nights.date.dt.month, "vessel"]):
        entries = [
            NightEntry(row.date.day, [CatchEntry(species, row.catch_kg)])
            for row in rows.itertuples()
        ]
        month = rows.date.iloc[0].date()
        submit_return(actor=SYSTEM, vessel=vessels[code], month=month, nights=entries)
    caught, flagged = shares(nights)
    assert caught >= 0.9
    assert flagged <= 0.05
