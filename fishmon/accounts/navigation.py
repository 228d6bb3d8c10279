from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [NavItem(_("People"), "accounts:people", Permission.ADMINISTER, 90, group=_("Settings"))]
