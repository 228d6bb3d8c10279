from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(label, f"scenarios:{route}", Permission.EXPLORE_SCENARIOS, 69, group=_("Scenarios"))
    for label, route in (
        (_("Try a change"), "explore"),
        (_("Isopleths"), "isopleths"),
        (_("Saved scenarios"), "saved"),
    )
]
