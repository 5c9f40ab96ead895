"""What a calculator's form sends: typed inputs, a change of rows, or a file."""

from django.http import HttpRequest, HttpResponse, QueryDict
from django.views.decorators.http import require_http_methods

from fishtools.tables import NeedsChoice, TableError

from . import links, preview, sources, uploads, workload
from .calculator import Calculator
from .forms import CalculatorForm
from .pages import LIVE_HEADER, SeeOther, result_page, show


def _typed_texts(tool: Calculator, data: QueryDict) -> links.Texts:
    """A form's texts. The grid sends one value for each cell; a program may send a link's list."""
    texts: links.Texts = {}
    for name, field in tool.fields.items():
        if name in data:
            cells = data.getlist(name)
            is_list = field.is_column and len(cells) == 1 and "grid" not in data
            texts[name] = (
                links.split_cells(cells[0]) if is_list else cells if field.is_column else cells[-1]
            )
    return texts


def _typed_form(request: HttpRequest, tool: Calculator, texts: links.Texts) -> CalculatorForm:
    form = CalculatorForm(tool, texts, skip_blank_rows=True)
    if request.POST.get("loaded", "") not in ("", sources.fingerprint(tool, form.inputs)):
        form.inputs |= {name: None for name in ("source", "other_sex") if name in form.inputs}
    return form


def _left_from_earlier_data(tool: Calculator, texts: links.Texts) -> set[str]:
    """Inputs on the form that describe the data which a file is about to replace."""
    stale = {*sources.data_names(tool), "sex", "source", "other_sex"}
    example = links.example_texts(tool)
    if all(texts.get(name) == text for name, text in example.items() if isinstance(text, list)):
        optional = [name for name in example if not tool.fields[name].required]
        stale |= {name for name in optional if texts.get(name) == example[name]}
    return stale


def _uploaded(request: HttpRequest, tool: Calculator, typed: links.Texts) -> HttpResponse:
    stale = _left_from_earlier_data(tool, typed) if "pasted" in request.POST else set()
    texts = {name: text for name, text in typed.items() if name not in stale}
    options = uploads.options_of(tool, request.POST)
    try:
        files = uploads.files_of(request)
        form = CalculatorForm(tool, uploads.load(tool, files, options, texts))
    except NeedsChoice as needs:
        return preview.ask(request, tool, needs, files, options, texts)
    except (TableError, workload.Busy) as error:
        form = CalculatorForm(tool, typed, skip_blank_rows=True)
        form.refuse_file(error)
        return show(request, form, None, pasted=request.POST.get("pasted", "")[:200_000])
    if form.is_valid():
        return SeeOther(links.result_link(tool, form.inputs))
    return show(request, form, None, fingerprint="")


@require_http_methods(["GET", "HEAD", "POST"])
def calculator_page(request: HttpRequest, tool: Calculator) -> HttpResponse:
    if request.method != "POST":
        return result_page(request, tool)
    texts = _typed_texts(tool, request.POST)
    if "add_row" in request.POST or "remove_row" in request.POST:
        return _resized(request, tool, texts)
    if tool.file_sources and uploads.is_upload(request):
        return _uploaded(request, tool, texts)
    form = _typed_form(request, tool, texts)
    if form.is_valid() and LIVE_HEADER not in request.headers:
        return SeeOther(links.result_link(tool, form.inputs))
    return show(request, form, form.calculate())


def _resized(request: HttpRequest, tool: Calculator, texts: links.Texts) -> HttpResponse:
    """Add or remove a row of the table, for a browser without JavaScript."""
    removed = request.POST.get("remove_row")
    for name, cells in texts.items():
        if isinstance(cells, list):
            kept = [cell for row, cell in enumerate(cells, 1) if str(row) != removed]
            texts[name] = kept if removed else [*kept, ""]
    form = _typed_form(request, tool, texts)
    if removed and form.is_valid():
        return SeeOther(links.result_link(tool, form.inputs))
    return show(request, form, form.calculate())
