from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [NavItem(_("Bulletins"), "bulletins:list", Permission.VIEW_TOTALS, 70, _("Bulletins"))]
