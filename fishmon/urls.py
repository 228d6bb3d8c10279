"""Each app's `urls` module holds its own full paths, under its own namespace."""

from django.contrib import admin
from django.urls import include, path, register_converter

from fishmon.core.converters import MonthConverter
from fishmon.core.discovery import app_modules

register_converter(MonthConverter, "month")

urlpatterns = [
    *(path("", include(module)) for module in app_modules("urls")),
    path("admin/", admin.site.urls),
]
