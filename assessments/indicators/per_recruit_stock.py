"""A stock's stored parameters, as the per-recruit methods take them."""

from collections.abc import Sequence
from typing import Any

from assessments.methods.errors import NotEstimable
from assessments.methods.per_recruit import Fleet, Ogive, Stock
from assessments.stocks.parameters import Parameters, parameter_names


def per_recruit_stock(
    name: str, parameters: Parameters, effort_ratios: Sequence[float] | None = None
) -> Stock:
    """With no `effort_ratios`, each fleet's F is as it was measured."""
    if missing := parameters.missing_for_per_recruit():
        raise NotEstimable(f"Per-recruit analysis needs {parameter_names(missing)}.")
    given: Any = parameters  # nothing used below is None
    ratios = effort_ratios or [1.0] * len(given.fleets)
    return Stock(
        name=name,
        time_unit=given.time_unit,
        linf_mm=given.growth.linf_mm,
        k=given.growth.k,
        t0=given.growth.t0,
        weight_a=given.length_weight.a,
        weight_b=given.length_weight.b,
        maturity=Ogive(**given.maturity.model_dump()),
        natural_mortality=given.natural_mortality,
        natural_mortality_range=given.natural_mortality_range,
        f_is_z_minus_m=given.f_is_z_minus_m,
        max_age=given.max_age,
        age_step=given.age_step,
        plus_group=given.plus_group,
        target_spr=given.target_spr,
        fleets=tuple(
            Fleet(
                ", ".join(fleet.gears),
                fleet.fishing_mortality,
                Ogive(**fleet.selectivity.model_dump()),
                ratio,
            )
            for fleet, ratio in zip(given.fleets, ratios, strict=True)
        ),
    )


def stock_of_run(stock_results: dict[str, Any]) -> Stock:
    """One of a run's `results["stocks"]`, at the effort that the run found."""
    parameters = Parameters.model_validate(stock_results["parameters"])
    fleets = stock_results.get("per_recruit", {}).get("fleets", [])
    return per_recruit_stock(stock_results["name"], parameters, [f["ratio"] for f in fleets])
