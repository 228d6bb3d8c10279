from typing import Any

from django import template
from django.utils.html import format_html

from fishmon.accounts.middleware import OWNER_FIELD, owner_token

register = template.Library()


@register.inclusion_tag("filing/offline_head.html")
def offline_head() -> dict[str, Any]:
    """The manifest and scripts, for a page's `head` block."""
    return {}


@register.inclusion_tag("filing/outbox.html", takes_context=True)
def outbox(context: template.RequestContext) -> dict[str, Any]:
    """Where the page lists what is not yet sent."""
    return {"owner": owner_token(context.request), "request": context.request}


@register.simple_tag(takes_context=True)
def typed_by(context: template.RequestContext) -> str:
    """In a form whose view calls `kept_form`, so that it outlives an expired sign-in."""
    field = '<input type="hidden" name="{}" value="{}">'
    return format_html(field, OWNER_FIELD, owner_token(context.request))
