from decimal import Decimal

from django import template
from django.utils.formats import number_format

from fishmon.returns.entries import plain
from fishmon.returns.filing.sheet import effort_unit_in_words

register = template.Library()
register.filter("effort_unit", effort_unit_in_words)


@register.filter
def exactly(number: Decimal | float) -> str:
    """Every digit, with the reader's decimal mark. A comma never separates thousands here."""
    return number_format(plain(number), use_l10n=True)
