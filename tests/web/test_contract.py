"""What a new calculator leaves out is reported by `manage.py check`, with a hint."""

import types

import pytest
from django.core import checks
from django.core.exceptions import ImproperlyConfigured

from calculators.sar.views import SarView
from fishtools import stats
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.pages.views import CalculatorView
from fishtools.web.schema.declarations import Example
from fishtools.web.schema.tool import catalogue
from fishtools.web.site.checks import check_calculators

LEFT_OUT = object()


def messages():
    found = check_calculators()
    assert all(each.hint and each.obj == "calculators.sar" for each in found)
    return [each.msg for each in found]


def use_view(monkeypatch, base=CalculatorView[stats.SarResult], **changes):
    """The view of `sar`, written anew with some changes."""
    own = {name: value for name, value in vars(SarView).items() if not name.startswith("_")}
    body = {name: value for name, value in (own | changes).items() if value is not LEFT_OUT}
    view = types.new_class("View", (base,), exec_body=lambda space: space.update(body))
    monkeypatch.setattr(catalogue()["sar"], "view", view)


def test_the_calculators_keep_the_contract_and_manage_py_checks_it(monkeypatch):
    use_view(monkeypatch)
    assert messages() == []
    assert check_calculators in checks.registry.registry.get_checks()


@pytest.mark.parametrize("name", ["is_plan", "references", "title", "question", "topic", "when"])
def test_what_the_catalogue_entry_leaves_out(monkeypatch, name):
    monkeypatch.delattr(type(catalogue()["sar"]), name)
    assert messages() == [f"apps.py does not set `{name}`."]


@pytest.mark.parametrize("name", ["function", "form_class", "charts", "examples", "result_figures"])
def test_what_the_view_leaves_out(monkeypatch, name):
    use_view(monkeypatch, **{name: LEFT_OUT})
    assert messages() == [f"views.py does not set `{name}`."]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"key_figures": LEFT_OUT}, "views.py sets neither `key_figures` nor `models`."),
        ({"key_figures": ["sar", "cv"]}, "The key figure `cv` is not in `result_figures`."),
        (
            {"key_figures": ["cv_sar"]},
            "`is_plan` is False, which does not suit its leading figure.",
        ),
        ({"result_figures": {"sar": SarView.result_figures["sar"]}}, "lacks `se_sar`."),
        ({"form_class": CalculatorForm}, "Its form has no field for the argument `adults`."),
        ({"explored": "smolts"}, "`explored` is `smolts`."),
        ({"costing": catalogue()["baci"].view.costing}, "has a `costing` but no cost model."),
        ({"asked_with_file": ["limit"]}, "`asked_with_file` has `limit`, which is no input."),
        ({"examples": [Example("A", {"released": 9}, "")]}, "The example “A” has no `adults`."),
        ({"examples": [Example("A", {"released": 0}, "")]}, "“A” is refused: released: Must be"),
        ({"base": CalculatorView}, "Its view does not name its result class"),
    ],
)
def test_what_the_view_has_wrong(monkeypatch, changes, message):
    use_view(monkeypatch, **changes)
    assert message in " ".join(messages())


def test_a_missing_template(settings, tmp_path):
    settings.TEMPLATES = [{**settings.TEMPLATES[0], "DIRS": [tmp_path]}]
    assert "There is no template sar/answer.html." in [each.msg for each in check_calculators()]


def test_an_app_that_is_not_named_as_its_function_is(monkeypatch):
    monkeypatch.setattr(catalogue()["sar"], "view", catalogue()["tmratio"].view)
    assert messages() == ["Its function is named tmratio."]


def test_a_field_that_fits_no_argument_is_named_when_the_view_is_imported(monkeypatch):
    with pytest.raises(ImproperlyConfigured, match="a Number named `released`"):
        use_view(monkeypatch, function=staticmethod(stats.tmratio))
