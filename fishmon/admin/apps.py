from importlib import import_module

from django.contrib.admin.apps import SimpleAdminConfig


class AdminConfig(SimpleAdminConfig):
    """With no discovery, so that no library adds a page that goes round the audit log."""

    default_site = "fishmon.admin.site.Site"

    def ready(self) -> None:
        super().ready()
        import_module("fishmon.admin.pages")
