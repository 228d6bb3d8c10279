"""Each month's angling: gate counts give the angler-days, and returns the catch of each."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from fishmon.core.months import add_months, last_day, months_between
from fishmon.registry.models import Fishery
from surveys.creel.fieldwork import counted
from surveys.creel.models import AnglerFactors, AnglerReturn, GateCount, RodCount
from surveys.estimators import anglers
from surveys.estimators.anglers import RodLine
from surveys.estimators.creel import Trip, catch_rate
from surveys.estimators.errors import SurveyError
from surveys.estimators.uncertain import Uncertain, product

# A gate is taken to be open until it has gone this long with no count.
MONTHS_EXPECTED = 12


@dataclass(frozen=True)
class AnglingMonth:
    month: date
    cards: Sequence[Trip]
    visitors: int | None = None
    angler_days: Uncertain | None = None
    remark: str = ""

    def rate(self, species: str | None = None) -> Uncertain | None:
        return catch_rate(self.cards, species) if self.cards else None

    def catch_kg(self, species: str | None = None) -> Uncertain | None:
        rate = self.rate(species)
        return product(self.angler_days, rate) if self.angler_days and rate else None


class Angling:
    def __init__(self, fishery: Fishery, last_month: date | None = None) -> None:
        self.factors = list(counted(AnglerFactors, fishery, last_month))
        rods = counted(RodCount, fishery, last_month)
        self.rod_counts = list(rods.values_list("site_rods", "lake_rods"))
        self.gates: dict[str, dict[date, int]] = defaultdict(dict)
        spelled: dict[str, str] = {}
        for count in counted(GateCount, fishery, last_month):
            gate = spelled.setdefault(count.gate.casefold(), count.gate)
            self.gates[gate][count.month] = count.visitors
        self.cards: dict[date, list[Trip]] = defaultdict(list)
        for card in counted(AnglerReturn, fishery, last_month).prefetch_related("catches__species"):
            catch = {one.species.name: one.catch_kg for one in card.catches.all()}
            self.cards[card.month].append(Trip(card.date, card.angler_days, catch))

    def fitted_line(self) -> RodLine:
        """Raises SurveyError where the rod counts give none."""
        sites, lake = ([pair[side] for pair in self.rod_counts] for side in (0, 1))
        return anglers.fit_rod_line(sites, lake)

    def months(self) -> list[AnglingMonth]:
        seen = {*self.cards, *(month for counts in self.gates.values() for month in counts)}
        return (
            [self._month(month) for month in months_between(min(seen), max(seen))] if seen else []
        )

    def _month(self, month: date) -> AnglingMonth:
        cards, days, visitors = self.cards.get(month, []), last_day(month).day, None
        try:
            visitors = self._visitors(month)
            factors = self._factors(month)
            line = self._line(factors)
            raising = visitors, days, factors.share_fishing, factors.rods_each
            angler_days = anglers.angler_days(*raising, line)
        except SurveyError as reason:
            return AnglingMonth(month, cards, visitors, remark=str(reason))
        remarks = [] if cards else ["No angler returns."]
        if line.extrapolates(anglers.rods_at_sites(*raising)):
            remarks.append("Beyond the range of the rod counts.")
        return AnglingMonth(month, cards, visitors, angler_days, " ".join(remarks))

    def _visitors(self, month: date) -> int:
        open_gates = {
            gate: counts
            for gate, counts in self.gates.items()
            if min(counts) <= month <= add_months(max(counts), MONTHS_EXPECTED)
        }
        missing = [gate for gate, counts in open_gates.items() if month not in counts]
        if missing or not open_gates:
            raise SurveyError(f"No count for {', '.join(missing) or 'any gate'}.")
        return sum(counts[month] for counts in open_gates.values())

    def _factors(self, month: date) -> AnglerFactors:
        in_force = [factors for factors in self.factors if factors.month <= month]
        if not in_force:
            raise SurveyError("No raising factors are in force.")
        return in_force[-1]

    def _line(self, factors: AnglerFactors) -> RodLine:
        if len(self.rod_counts) < anglers.FEWEST_ROD_COUNTS and factors.slope is not None:
            return RodLine(factors.intercept, factors.slope)
        return self.fitted_line()
