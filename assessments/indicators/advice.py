"""From what each method finds to one piece of advice."""

from dataclasses import dataclass
from enum import Enum, auto

from assessments.indicators.models import Run
from fishmon.core.wording import listed

Level = Run.Advice


class Verdict(Enum):
    OVER = auto()  # SPR below its target, or effort above the optimum
    DOUBT = auto()  # catch above MSY, or a result that another reasonable choice would overturn
    FINE = auto()


@dataclass(frozen=True)
class Finding:
    """`text` is a clause that can follow "because".

    Only a deciding finding can call for less effort; any other that is over calls for a hold.
    On each `question`, the finding with the highest `preference` above zero decides.
    """

    verdict: Verdict
    text: str
    question: str = ""
    preference: int = 0


@dataclass(frozen=True)
class Advice:
    level: str
    label: str
    sentence: str
    reasons: tuple[str, ...]


def _deciding(findings: list[Finding]) -> list[Finding]:
    preferred = sorted((f for f in findings if f.preference > 0), key=lambda f: f.preference)
    return list({finding.question: finding for finding in preferred}.values())


def _advice(level: Level, sentence: str, reasons: list[str]) -> Advice:
    return Advice(level.value, level.label, sentence, tuple(dict.fromkeys(reasons)))


def advise_on_stock(name: str, findings: list[Finding], obstacles: list[str]) -> Advice:
    """`obstacles` are the reasons for which methods could not be used."""
    if not findings:
        return _advice(Level.NOT_KNOWN, _SENTENCES[Level.NOT_KNOWN].format(name), obstacles)
    deciding = _deciding(findings)
    over = [finding.text for finding in deciding if finding.verdict is Verdict.OVER]
    if over:
        return _advice(Level.REDUCE, f"Reduce effort on {name}, because {listed(over)}.", over)
    doubts = [finding.text for finding in findings if finding.verdict is not Verdict.FINE]
    if doubts:
        return _advice(Level.HOLD, _SENTENCES[Level.HOLD].format(name), doubts)
    reasons = [finding.text for finding in deciding or findings]
    return _advice(Level.WITHIN, _SENTENCES[Level.WITHIN].format(name), reasons)


_SENTENCES = {
    Level.REDUCE: "Reduce effort on {}: fishing is heavier than the target allows.",
    Level.HOLD: "Do not increase effort on {}: the methods disagree on whether it is too high.",
    Level.WITHIN: "Fishing for {} is within targets, by every method that can be used.",
    Level.NOT_KNOWN: "The state of {} is not known: no method can be used on the data so far.",
}


def advise_on_fishery(by_stock: dict[str, Advice]) -> Advice:
    """The most cautious of the stocks' advice leads, and the rest follows."""
    if not by_stock:
        reason = "No stock has been set up for assessment."
        return _advice(Level.NOT_KNOWN, _SENTENCES[Level.NOT_KNOWN].format("the stocks"), [reason])
    if len(by_stock) == 1:
        return next(iter(by_stock.values()))
    names = {
        level: [name for name, advice in by_stock.items() if advice.level == level]
        for level in _SENTENCES
    }
    levels = [level for level in _SENTENCES if names[level]]
    sentence = " ".join(_SENTENCES[level].format(listed(names[level])) for level in levels)
    reasons = [f"{name}: {why}" for name in names[levels[0]] for why in by_stock[name].reasons]
    return _advice(levels[0], sentence, reasons)
