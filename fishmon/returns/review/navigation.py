from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.accounts.models import Role
from fishmon.core.navigation import NavItem

_REVIEW, _GROUP = Permission.REVIEW_RETURNS, _("Returns")

ITEMS = [
    NavItem(_("Review"), "review:queue", _REVIEW, 30, _GROUP, landing_for=(Role.OFFICER,)),
    NavItem(_("Paper entry"), "review:paper", _REVIEW, 31, _GROUP),
    NavItem(_("Who has filed"), "review:grid", _REVIEW, 32, _GROUP),
    NavItem(_("List to chase"), "review:chase", _REVIEW, 33, _GROUP),
    NavItem(_("Blank form"), "review:blank_form", _REVIEW, 34, _GROUP),
    NavItem(_("Agreed totals"), "review:totals", Permission.ENTER_TOTALS, 35, _GROUP),
]
