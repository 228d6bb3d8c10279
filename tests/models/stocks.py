"""The published stocks, read from the example fisheries, and a plain per-recruit model."""

import math
import tomllib
from dataclasses import replace
from importlib.resources import files

from assessments.methods.per_recruit import Fleet, Ogive, Stock

# Marshall (1985), Tables 15 to 18: tonnes, unit-nights.
KARIBA_YEARS = list(range(1974, 1984))
KARIBA_CATCH = [487, 654, 1050, 1171, 2772, 4874, 7988, 12003, 11051, 13573]
KARIBA_EFFORT = [616, 1297, 1833, 3113, 9091, 15509, 31795, 40223, 49353, 60062]


def example_stocks(slug):
    text = (files("assessments.examples") / "data" / slug / "fishery.toml").read_text("utf-8")
    return [
        Stock(
            name=entry["species"],
            time_unit=entry["time_unit"],
            **entry["growth"],
            weight_a=entry["length_weight"]["a"],
            weight_b=entry["length_weight"]["b"],
            maturity=Ogive(**entry["maturity"]),
            natural_mortality=entry["natural_mortality"],
            natural_mortality_range=entry.get("natural_mortality_range"),
            f_is_z_minus_m=entry["f_is_z_minus_m"],
            max_age=entry["max_age"],
            age_step=entry["age_step"],
            target_spr=entry["target_spr"],
            fleets=tuple(
                Fleet("+".join(f["gears"]), f["fishing_mortality"], Ogive(**f["selectivity"]))
                for f in entry["fleets"]
            ),
        )
        for entry in tomllib.loads(text)["stocks"]
    ]


(KAPENTA,) = example_stocks("kariba")
(NDUNDUMA,) = example_stocks("malawi")
BASS, MOSSAMBICUS, RENDALLI = CHICAMBA = example_stocks("chicamba")


def with_effort(stock, *ratios):
    pairs = zip(stock.fleets, ratios, strict=True)
    return replace(stock, fleets=tuple(replace(f, effort_ratio=ratio) for f, ratio in pairs))


def plain_per_recruit(stock):
    """SPR and YPR, one age at a time, as the textbook gives them."""

    def ogive(curve, age):
        return 1 / (1 + math.exp(min(-(age - curve.a50) / curve.width, 700)))

    def follow(fished):
        alive, spawners, caught = 1.0, 0.0, 0.0
        last = round(stock.max_age / stock.step)
        # A plus group is the same as living on at the last age's weight and selectivity.
        for i in range(last + 1 + (3000 if stock.plus_group else 0)):
            age = min(i, last) * stock.step
            length = max(stock.linf_mm * (1 - math.exp(-stock.k * (age - stock.t0))), 0)
            weight = stock.weight_a * length**stock.weight_b
            f = fished * sum(
                fleet.fishing_mortality * fleet.effort_ratio * ogive(fleet.selectivity, age)
                for fleet in stock.fleets
            )
            z = stock.natural_mortality + f
            spawners += ogive(stock.maturity, age) * weight * alive * stock.step
            caught += weight * alive * f / z * (1 - math.exp(-z * stock.step))
            alive *= math.exp(-z * stock.step)
        return spawners, caught

    spawners, caught = follow(True)
    return spawners / follow(False)[0], caught
