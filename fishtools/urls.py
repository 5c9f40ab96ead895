from django.urls import path, register_converter

from .web import api, errors, exports, pages, site
from .web.calculator import CalculatorConverter

register_converter(CalculatorConverter, "tool")

urlpatterns = [
    path("", site.home, name="home"),
    path("healthz", site.health, name="health"),
    path("plotly/<str:version>/plotly.min.js", site.plotly_script, name="plotly"),
    path("<tool:tool>/", pages.calculator_page, name="tool"),
    path("<tool:tool>/results.csv", exports.results_csv, name="csv"),
    path("<tool:tool>/template.csv", exports.template_csv, name="template"),
    path("api/<tool:tool>/", api.result, name="api"),
]

handler400 = errors.bad_request
handler404 = errors.not_found
handler500 = errors.server_error
