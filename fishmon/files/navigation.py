from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(_("Export"), "files:exports", Permission.EXCHANGE_FILES, 81, _("Files")),
    NavItem(_("Import"), "files:imports", Permission.ENTER_SURVEYS, 80, _("Files")),
]
