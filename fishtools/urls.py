from django.urls import path, register_converter

from .web import api, errors, explore_pages, exports, openapi, site, submissions
from .web.calculator import CalculatorConverter

register_converter(CalculatorConverter, "tool")

urlpatterns = [
    path("", site.home, name="home"),
    path("healthz", site.health, name="health"),
    path("plotly/<str:version>/plotly.min.js", site.plotly_script, name="plotly"),
    path("<tool:tool>/", submissions.calculator_page, name="tool"),
    path("<tool:tool>/results.csv", exports.results_csv, name="csv"),
    path("<tool:tool>/template.csv", exports.template_csv, name="template"),
    path("<tool:tool>/results.xlsx", exports.results_xlsx, name="xlsx"),
    path("<tool:tool>/explore/", explore_pages.page, name="explore"),
    path("<tool:tool>/explore/results.csv", explore_pages.as_csv, name="explore-csv"),
    path("api/", openapi.guide, name="api-guide"),
    path("api/openapi.json", openapi.as_json, name="openapi"),
    path("api/<tool:tool>/", api.result, name="api"),
    path("api/<tool:tool>/explore/", explore_pages.as_json, name="api-explore"),
]

handler400 = errors.bad_request
handler404 = errors.not_found
handler500 = errors.server_error
