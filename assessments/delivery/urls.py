from django.urls import include, path

from assessments.delivery.views import issuing, recipients

app_name = "delivery"
_pages = [
    path("issue/", issuing.months, name="issue"),
    path("issue/<month:month>/", issuing.month, name="month"),
    path("issue/previews/<int:pk>/<int:edition>.pdf", issuing.preview, name="preview"),
    path("sign-off/", issuing.sign_offs, name="sign_offs"),
    path("sign-off/<int:pk>/", issuing.sign_off, name="sign_off"),
    path("recipients/", recipients.recipients, name="recipients"),
    path("recipients/<int:pk>/stop/", recipients.stop, name="stop_recipient"),
]
urlpatterns = [path("fisheries/<slug:slug>/", include(_pages))]
