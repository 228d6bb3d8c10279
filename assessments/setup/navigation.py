from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.accounts.models import Role
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(
        _("Set-up"), "setup:home", Permission.ADMINISTER, 89, _("Settings"), (Role.ADMINISTRATOR,)
    )
]
