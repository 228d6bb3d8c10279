"""A survey figure together with its uncertainty."""

from dataclasses import dataclass, replace

from scipy.special import stdtrit

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Estimate:
    """A value with its standard error and 95% interval, from `n` sampling units.

    The error and the limits are None where the sample cannot give them, as with a single unit.
    """

    value: float
    n: int
    se: float | None = None
    low: float | None = None
    high: float | None = None

    def scaled(self, factor: float) -> "Estimate":
        """The same figure times a known positive constant, such as an area or a change of unit."""

        def times(number: float | None) -> float | None:
            return None if number is None else number * factor

        return replace(
            self,
            value=self.value * factor,
            se=times(self.se),
            low=times(self.low),
            high=times(self.high),
        )


def t_quantile(degrees_of_freedom: float, confidence: float = CONFIDENCE) -> float:
    """Student's t for a two-sided interval."""
    return float(stdtrit(degrees_of_freedom, 0.5 + confidence / 2))
