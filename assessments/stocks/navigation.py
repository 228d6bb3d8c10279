from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.accounts.models import Role
from fishmon.core.navigation import NavItem

SCIENCE = _("Science")
ITEMS = [
    NavItem(_("Stocks"), "stocks:list", Permission.VIEW_SURVEYS, 60, SCIENCE, (Role.SCIENTIST,)),
    NavItem(_("Workbench"), "stocks:workbench", Permission.ANALYSE, 61, SCIENCE),
    NavItem(_("Analyses"), "stocks:analyses", Permission.VIEW_SURVEYS, 62, SCIENCE),
]
