from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.generic import TemplateView
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import DefaultRouter

from fishmon.api import views
from fishmon.core.discovery import app_modules


class Router(DefaultRouter):
    include_format_suffixes = False
    root_view_name = "root"


router = Router()
for module in app_modules("api"):
    for prefix, viewset in module.VIEWSETS.items():
        router.register(prefix, viewset, basename=prefix)

docs = login_not_required(TemplateView.as_view(template_name="api/docs.html"))

app_name = "api"
urlpatterns = [
    path("api/tokens/", views.tokens, name="tokens"),
    path("api/tokens/<int:pk>/revoke/", views.revoke, name="revoke_token"),
    path("api/v1/schema/", SpectacularJSONAPIView.as_view(), name="schema"),
    path("api/v1/docs/", docs, name="docs"),
    path("api/v1/", include(router.urls)),
]
