"""The reasons for the advice, the trends, and what to keep in mind."""

from collections.abc import Iterator

from assessments.bulletins.edition import Edition, Results
from assessments.bulletins.phrases import KG_PER_TONNE, lower_first, movement
from assessments.indicators.table import monthly
from assessments.stocks.parameters import parameter_names
from fishmon.core.figures import amount, is_known, percent, rate
from fishmon.core.wording import as_sentence, counted, listed, quantity

MOST_SPECIES_NAMED = 3


def reasons(edition: Edition) -> list[str]:
    advice = edition.results["advice"]
    # The sentence for a single stock's "reduce" already gives its reasons.
    own = [reason for reason in advice["reasons"] if reason not in advice["sentence"]]
    return [*_disagreements(edition), *map(as_sentence, own)]


def efforts_disagree(surplus: Results) -> bool:
    verdicts: dict[str, set[tuple[bool, bool]]] = {}
    for fit in surplus["fits"]:
        if "effort_is_over" in fit:
            verdicts.setdefault(fit["model"], set()).add(
                (fit["effort_is_over"], fit["catch_is_over"])
            )
    return any(len(found) > 1 for found in verdicts.values())


def _disagreements(edition: Edition) -> Iterator[str]:
    for stock, surplus in edition.stocks_with("surplus"):
        if efforts_disagree(surplus):
            standard = [fit for fit in surplus["fits"] if fit["effort"] == "standard"]
            calm = not any(
                fit.get("effort_is_over") or fit.get("catch_is_over") for fit in standard
            )
            about = f" about {stock['name']}" if len(edition.stocks) > 1 else ""
            yield f"The two definitions of effort disagree{about}." + calm * (
                " On standard effort, which allows for the power of each gear, effort is below "
                "its optimum and catch is below MSY. On nominal effort that is not so."
            )


def trends(edition: Edition) -> list[str]:
    return [*_last_twelve_months(edition), *_this_month(edition), *_own_share(edition)]


def _change(subject: str, now: float, before: float | None, figure: str) -> str:
    moved = movement(now, before)
    if not moved:
        return f"{subject} was {figure}"
    return f"{subject} {moved}, {'at' if moved.startswith('was') else 'to'} {figure}"


def _last_twelve_months(edition: Edition) -> Iterator[str]:
    recent = edition.result("recent")
    if not recent:
        return
    now, before = recent["now"], recent["before"] or {"catch": {}, "effort": {}, "cpue": {}}
    species = [name for name in edition.main_species if is_known(now["catch"].get(name))]
    catches = [
        _change(
            f"the catch of {edition.species_name(name)}",
            now["catch"][name],
            before["catch"].get(name),
            f"{amount(now['catch'][name])} t",
        )
        for name in species[:MOST_SPECIES_NAMED]
    ]
    if catches:
        compared = any(before["catch"].get(name) for name in species)
        against = f", against {before['name']}" if compared else ""
        yield f"In {now['name']}{against}, {listed(catches)}."
    efforts = {unit: effort for unit, effort in now["effort"].items() if is_known(effort)}
    if len(efforts) == 1:
        [(unit, effort)] = efforts.items()
        figure = quantity(amount(effort), edition.effort_name(unit))
        yield as_sentence(_change("effort", effort, before["effort"].get(unit), figure))
    elif changes := [
        f"in {edition.effort_name(unit)} {moved}"
        for unit, effort in efforts.items()
        if (moved := movement(effort, before["effort"].get(unit)))
    ]:
        yield f"Effort {listed(changes)}."
    if len(efforts) == 1 and species:
        [unit] = efforts
        cpue, earlier = (side["cpue"].get(unit, {}).get(species[0]) for side in (now, before))
        if is_known(cpue):
            of = f" of {edition.species_name(species[0])}" if len(species) > 1 else ""
            figure = f"{rate(cpue * KG_PER_TONNE)} kg per {edition.effort_name(unit)[:-1]}"
            yield as_sentence(_change(f"the catch rate{of}", cpue, earlier, figure))


def _this_month(edition: Edition) -> Iterator[str]:
    period = edition.run.period

    def figure(indicator: str, species: str = "") -> float | None:
        values = edition.rows(indicator, period=period, species=species).value.dropna()
        return float(values.iloc[0]) if len(values) else None

    parts = []
    for species in edition.main_species[:1]:
        name = edition.species_name(species)
        if (raised := figure("catch_raised", species)) is not None:
            parts.append(f"the catch of {name} is put at {amount(raised)} t")
        elif (reported := figure("catch", species)) is not None:
            parts.append(f"{amount(reported)} t of {name} was reported, for part of the fishery")
    if due := figure("returns_due"):
        parts.append(f"{amount(figure('returns_received'))} of {counted(due, 'return')} counted")
    if parts:
        yield f"For {edition.month_name}, {', with '.join(parts)}."


def _own_share(edition: Edition) -> Iterator[str]:
    shares = edition.result("shares")
    for row in shares.get("authorities", []):
        if row["code"] == edition.authority_code and row["share"] is not None:
            agreed = row["agreed_share"]
            against = f", against an agreed {percent(agreed)}" if agreed is not None else ""
            yield f"{row['name']} had {percent(row['share'])} of the effort{against}."


def cautions(edition: Edition) -> list[str]:
    return [*_staleness(edition), *_assumptions(edition), *_without_msy(edition), *_faults(edition)]


def _staleness(edition: Edition) -> Iterator[str]:
    period = edition.run.period
    recent = edition.result("recent").get("now")
    if recent and recent["last_month"] != period:
        has_months = len(monthly(edition.rows("catch", species=None).dropna(subset="value")))
        why = "The last 12 months are not complete" if has_months else "Only yearly totals are held"
        yield f"{why}, so the catch and effort above are those of {recent['name']}."
    for stock, result in edition.stocks_with("per_recruit"):
        of = f" of {stock['name']}" if len(edition.stocks) > 1 else ""
        if held := [fleet["reason"] for fleet in result["fleets"] if fleet["reason"]]:
            some = "" if len(held) == len(result["fleets"]) else " by some gears"
            yield f"Fishing mortality{of}{some} stays as it was measured, because {held[0]}."
        elif recent and result["window"] != recent["name"]:
            yield f"The status{of} is that of {result['window']}, the latest with complete effort."


def _assumptions(edition: Edition) -> Iterator[str]:
    for stock in edition.stocks:
        if assumed := stock["parameters"]["assumed"]:
            verb = "is" if len(assumed) == 1 else "are"
            yield f"For {stock['name']}, {parameter_names(assumed)} {verb} assumed, not measured."


def _without_msy(edition: Edition) -> Iterator[str]:
    if edition.results["advice"]["level"] != "not_known":  # then these are already the reasons
        for reason, stocks in edition.reasons_against("surplus").items():
            yield f"There is no MSY{stocks}, because {lower_first(reason)}."


def _faults(edition: Edition) -> Iterator[str]:
    if failures := edition.results["failures"]:
        yield f"A fault kept these out of this issue: {'; '.join(map(lower_first, failures))}."
