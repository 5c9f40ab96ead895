"""The pages that belong to no one calculator."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from fishtools.web.pages.views import CalculatorView, calculators
from fishtools.web.schema.declarations import Topic

_ESTIMATES, _PLANS = "I have data", "I am planning a study"


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    topics: dict[Topic, dict[str, list[CalculatorView]]] = {}
    for tool in calculators().values():
        kinds = topics.setdefault(tool.entry.topic, {_ESTIMATES: [], _PLANS: []})
        kinds[_PLANS if tool.is_plan else _ESTIMATES].append(tool)
    return render(request, "home.html", {"topics": topics.items()})


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", content_type="text/plain")
