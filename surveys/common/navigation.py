from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem
from surveys.common.declarations import all_sections

ITEMS = [
    NavItem(one.title, f"surveys:{one.slug}", Permission.VIEW_SURVEYS, one.order, _("Surveys"))
    for one in all_sections()
]
