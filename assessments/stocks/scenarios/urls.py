from django.urls import path

from assessments.stocks.scenarios import views

app_name = "scenarios"
BASE = "fisheries/<slug:slug>/scenarios/"
urlpatterns = [
    path(BASE, views.explore, name="explore"),
    path(f"{BASE}isopleths/", views.isopleths, name="isopleths"),
    path(f"{BASE}save/", views.save, name="save"),
    path(f"{BASE}saved/", views.saved, name="saved"),
    path(f"{BASE}saved/<int:pk>/bulletin/", views.offer, name="offer"),
    path(f"{BASE}saved/<int:pk>/delete/", views.delete, name="delete"),
]
