"""Empirical natural mortality, and the division of Z between fishing and nature.

The equations were fitted across many stocks, and for any one stock may be out by a factor of
two. Each returns M per year. Weyl (1998, eq. 3.6 to 3.9) gives all but Then's.
"""

import math
from dataclasses import dataclass

from assessments.methods.errors import NotEstimable
from assessments.methods.inputs import require_positive

SHOALING_FACTOR = 0.8


def pauly(
    *, linf_cm: float, k_per_year: float, temperature_c: float, shoaling: bool = False
) -> float:
    """Pauly (1980), from growth and the mean water temperature. L∞ must be in centimetres."""
    require_positive("Each of L∞, K and the temperature", linf_cm, k_per_year, temperature_c)
    log_m = (
        -0.0152
        - 0.279 * math.log(linf_cm)
        + 0.6543 * math.log(k_per_year)
        + 0.463 * math.log(temperature_c)
    )
    return math.exp(log_m) * (SHOALING_FACTOR if shoaling else 1)


def rikhter_efanov(maturity_age_years: float) -> float:
    """Rikhter and Efanov (1977), from the age at which half the fish are mature."""
    require_positive("The age at maturity", maturity_age_years)
    m = 1.521 / math.pow(maturity_age_years, 0.72) - 0.155
    if m <= 0:
        raise NotEstimable("The equation gives no positive M for fish that mature so late.")
    return m


def gunderson_dygert(gsi: float) -> float:
    """Gunderson and Dygert (1988), from ripe females' gonad weight as a fraction of the body."""
    if not 0 < gsi < 1:
        raise NotEstimable("The GSI must be a fraction between 0 and 1, not a percentage.")
    return 0.03 + 1.68 * gsi


def hoenig(max_age_years: float) -> float:
    """Hoenig (1983), from the oldest fish. It is Z, and so M only where fishing is light."""
    require_positive("The maximum age", max_age_years)
    return math.exp(1.46 - 1.01 * math.log(max_age_years))


def then(max_age_years: float) -> float:
    """Then and others (2015), from the oldest fish."""
    require_positive("The maximum age", max_age_years)
    return 4.899 * math.pow(max_age_years, -0.916)


@dataclass(frozen=True)
class Mortalities:
    """Instantaneous rates, and the shares of the stock that die in one unit of their time."""

    z: float
    f: float
    m: float
    dying: float
    caught: float
    dying_naturally: float


def divide_mortality(
    z: float, *, caught: float | None = None, m: float | None = None
) -> Mortalities:
    """Split Z, given M or the share u caught: F = uZ/A and v = MA/Z (Cochrane 1985, 6.2.3).

    A = 1 − exp(−Z). It assumes that fishing and natural deaths go on together all the time.
    """
    require_positive("Z", z)
    dying = -math.expm1(-z)
    if caught is not None and m is None:
        if not 0 <= caught < dying:
            raise NotEstimable(f"The share caught must be below the {dying:.3g} that die in all.")
        m = z - caught * z / dying
    elif m is None or caught is not None:
        raise NotEstimable("Give either M or the share caught.")
    if not 0 < m <= z:
        raise NotEstimable(f"M must be above 0 and no more than Z, which is {z:.4g}.")
    return Mortalities(z, z - m, m, dying, (z - m) * dying / z, m * dying / z)
