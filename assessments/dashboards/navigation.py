from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.accounts.models import Role
from fishmon.core.navigation import NavItem

_GROUP, _VIEW = _("Dashboard"), Permission.VIEW_TOTALS
ITEMS = [
    NavItem(_("The fishery"), "dashboards:fishery", _VIEW, 20, _GROUP, (Role.MANAGER,)),
    NavItem(_("Shares and limits"), "dashboards:joint", _VIEW, 21, _GROUP),
]
