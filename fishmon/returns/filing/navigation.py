from django.utils.translation import gettext_lazy as _

from fishmon.accounts.access import Permission
from fishmon.accounts.models import Role
from fishmon.core.navigation import NavItem

ITEMS = [
    NavItem(_("My returns"), "filing:home", Permission.FILE_RETURNS, 10, landing_for=(Role.FISHER,))
]
