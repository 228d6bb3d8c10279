from django.urls import path

from surveys.creel import views

app_name = "creel"
urlpatterns = [
    path("fisheries/<slug:slug>/surveys/creel/schedule/", views.schedule, name="schedule"),
]
