from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(_("Vessels"), "registry:vessels", Permission.MANAGE_VESSELS, 40, _("Fleet")),
    NavItem(_("Operators"), "registry:operators", Permission.MANAGE_VESSELS, 41, _("Fleet")),
    NavItem(_("Closures"), "registry:closures", Permission.MANAGE_CLOSURES, 42, _("Fleet")),
]
