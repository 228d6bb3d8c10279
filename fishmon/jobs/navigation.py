from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(_("Deliveries"), "jobs:deliveries", Permission.ADMINISTER, 94, group=_("Settings")),
    NavItem(_("Jobs"), "jobs:jobs", Permission.ADMINISTER, 95, group=_("Settings")),
]
