from datetime import date

from assessments.indicators.cycle import run_cycle
from fishmon.accounts.actors import SYSTEM


def build(world):
    world.run = run_cycle(actor=SYSTEM, fishery=world.fishery, month=date(2025, 3, 1))


ROUTES = []
