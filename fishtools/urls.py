from django.urls import path, register_converter

from .web.api import guide, openapi, results
from .web.budget import views as budget
from .web.compare import views as compare
from .web.explore import views as explore
from .web.pages.views import CalculatorConverter, calculators
from .web.reports import downloads
from .web.site import errors, plotly
from .web.site import views as site

register_converter(CalculatorConverter, "tool")

urlpatterns = [
    path("", site.home, name="home"),
    path("healthz", site.health, name="health"),
    path("plotly/<str:version>/plotly.min.js", plotly.script, name="plotly"),
    *(path(f"{label}/", type(tool).as_view(), name=label) for label, tool in calculators().items()),
    path("<tool:tool>/results.csv", downloads.results_csv, name="csv"),
    path("<tool:tool>/template.csv", downloads.template_csv, name="template"),
    path("<tool:tool>/results.xlsx", downloads.results_xlsx, name="xlsx"),
    path("<tool:tool>/explore/", explore.page, name="explore"),
    path("<tool:tool>/explore/results.csv", explore.as_csv, name="explore-csv"),
    path("<tool:tool>/compare/", compare.page, name="compare"),
    path("<tool:tool>/compare/results.csv", compare.as_csv, name="compare-csv"),
    path("<tool:tool>/budget/", budget.page, name="budget"),
    path("<tool:tool>/budget/results.csv", budget.as_csv, name="budget-csv"),
    path("api/", guide.guide, name="api-guide"),
    path("api/openapi.json", openapi.as_json, name="openapi"),
    path("api/<tool:tool>/", results.result, name="api"),
    path("api/<tool:tool>/explore/", explore.as_json, name="api-explore"),
    path("api/<tool:tool>/compare/", compare.as_json, name="api-compare"),
    path("api/<tool:tool>/budget/", budget.as_json, name="api-budget"),
]

handler400 = errors.bad_request
handler404 = errors.not_found
handler500 = errors.server_error
