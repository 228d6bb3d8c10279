"""What a phone that is shared, or often out of signal, needs from every request."""

from collections.abc import Callable

from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.utils.crypto import salted_hmac

View = Callable[[HttpRequest], HttpResponse]

SIGNED_OUT_COOKIE = "signed_out"
OWNER_FIELD = "typed_by"
OUTBOX_HEADER = "X-Fishmon-Outbox"
LARGEST_KEPT_FORM = 50_000
_KEPT = "kept_form"


def owner_token(request: HttpRequest) -> str:
    """Marks what a phone holds as one person's, without naming them."""
    user = request.user
    if not user.is_authenticated:
        return ""
    return salted_hmac("fishmon.owner", f"{user.pk}", algorithm="sha256").hexdigest()[:20]


def shared_phones(get_response: View) -> View:
    def handle(request: HttpRequest) -> HttpResponse:
        # A page's script sets this, since a sign-out with no signal cannot reach the server.
        signed_out = SIGNED_OUT_COOKIE in request.COOKIES
        if signed_out:
            logout(request)
        if OUTBOX_HEADER in request.headers:
            response = _answer_outbox(request, get_response)
        else:
            response = get_response(request)
            if request.method == "POST" and response.status_code == 302 and not signed_out:
                _keep_form(request)
        if signed_out:
            response.delete_cookie(SIGNED_OUT_COOKIE)
        return response

    return handle


def _answer_outbox(request: HttpRequest, get_response: View) -> HttpResponse:
    """A form sent from the outbox goes only as its owner. A redirect means that it is stored."""
    if not owner_token(request) or request.headers[OUTBOX_HEADER] != owner_token(request):
        return JsonResponse({}, status=401)
    response = get_response(request)
    if response.status_code not in (302, 303):
        return response
    stored = JsonResponse({"location": response["Location"]}, status=201)
    stored.cookies = response.cookies
    return stored


def _keep_form(request: HttpRequest) -> None:
    """With scripts off, a form sent after the sign-in expired waits in the session."""
    if request.user.is_authenticated or OWNER_FIELD not in request.POST:
        return
    typed = request.POST.urlencode()
    if len(typed) <= LARGEST_KEPT_FORM:
        request.session[_KEPT] = [request.path, typed]


def kept_form(request: HttpRequest) -> QueryDict | None:
    """What this same person had typed on this page when their sign-in expired."""
    path, typed = request.session.get(_KEPT, ("", ""))
    if path != request.path:
        return None
    del request.session[_KEPT]
    data = QueryDict(typed)
    return data if data[OWNER_FIELD] == owner_token(request) else None
