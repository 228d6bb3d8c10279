"""Weights are stored as whole milligrams, which add up exactly in either database."""

from decimal import Decimal

MG_PER_KG = 1_000_000
MG_PER_TONNE = 1_000 * MG_PER_KG


def to_mg(kg: Decimal | int | str) -> int:
    return int((Decimal(kg) * MG_PER_KG).to_integral_value())


def to_kg(mg: int) -> Decimal:
    return Decimal(mg) / MG_PER_KG
