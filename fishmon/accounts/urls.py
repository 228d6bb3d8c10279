from django.urls import path

from fishmon.accounts import people, views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="sign_in"),
    path("sign-out/", views.SignOut.as_view(), name="sign_out"),
    path("welcome/<slug:secret>/", views.welcome, name="welcome"),
    path("account/", views.account, name="account"),
    path("language/", views.language, name="language"),
    path("fisheries/<slug:slug>/people/", people.staff, name="people"),
    path("fisheries/<slug:slug>/people/<int:pk>/link/", people.new_link, name="new_link"),
    path("fisheries/<slug:slug>/people/<int:pk>/remove/", people.remove, name="remove_role"),
    path(
        "fisheries/<slug:slug>/operators/<int:pk>/people/",
        people.operator_people,
        name="operator_people",
    ),
]
