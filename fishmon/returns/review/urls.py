from django.urls import include, path

from fishmon.returns.review import grid_pages, paper_pages, queue_page, return_page
from fishmon.returns.totals import pages as totals

_pages = [
    path("review/", queue_page.queue, name="queue"),
    path("review/<int:pk>/", return_page.review, name="return"),
    path("review/<int:pk>/amend/", paper_pages.amend, name="amend"),
    path("paper/", paper_pages.start, name="paper"),
    path("paper/<int:pk>/<month:month>/", paper_pages.key_in, name="key_in"),
    path("grid/", grid_pages.grid, name="grid"),
    path("chase/", grid_pages.chase, name="chase"),
    path("blank-form/", grid_pages.blank_form, name="blank_form"),
    path("totals/", totals.totals, name="totals"),
    path("totals/add/", totals.edit, name="add_totals"),
    path("totals/<int:pk>/", totals.edit, name="change_totals"),
]

app_name = "review"
urlpatterns = [path("fisheries/<slug:slug>/", include(_pages))]
