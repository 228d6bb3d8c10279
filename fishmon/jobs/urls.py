from django.urls import path

from fishmon.jobs import views
from fishmon.jobs.models import Job, Mail

app_name = "jobs"
urlpatterns = [
    path("healthz", views.healthz, name="healthz"),
    path("fisheries/<slug:slug>/jobs/", views.jobs, name="jobs"),
    path("fisheries/<slug:slug>/jobs/<int:pk>/", views.act, {"model": Job}, name="job"),
    path("fisheries/<slug:slug>/deliveries/", views.deliveries, name="deliveries"),
    path("fisheries/<slug:slug>/deliveries/<int:pk>/", views.act, {"model": Mail}, name="delivery"),
]
