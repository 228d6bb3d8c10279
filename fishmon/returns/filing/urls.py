from django.urls import path

from fishmon.returns.filing import month_views, offline, views

app_name = "filing"
_MINE = "fisheries/<slug:slug>/my-returns/"
urlpatterns = [
    path(_MINE, views.home, name="home"),
    path(f"{_MINE}receipts/<int:pk>/", views.receipt, name="receipt"),
    path(f"{_MINE}vessels/<int:pk>/catch-rate/", views.rates, name="rates"),
    path(f"{_MINE}vessels/<int:pk>/<month:month>/", month_views.month_form, name="month"),
    path(f"{_MINE}vessels/<int:pk>/<month:month>/nil/", month_views.nil_return, name="nil"),
    path("service-worker.js", offline.service_worker, name="service_worker"),
    path("app/manifest.json", offline.manifest, name="manifest"),
    path("app/session/", offline.session, name="session"),
    path("app/no-signal/", offline.no_signal, name="no_signal"),
]
