from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(
        _("Preview and issue"), "delivery:issue", Permission.ISSUE_BULLETINS, 72, _("Bulletins")
    ),
    NavItem(_("Sign off"), "delivery:sign_offs", Permission.SIGN_OFF, 73, _("Bulletins")),
    NavItem(_("Recipients"), "delivery:recipients", Permission.ADMINISTER, 93, _("Settings")),
]
