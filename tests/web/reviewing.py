"""A user at the review page, who has certain choices in mind and only its controls to make them."""

from tests.web.forms_on_pages import Form


def _listed(value):
    return [value] if isinstance(value, str) else list(value)


def _choose(form, name, value):
    """Returns whether the page has a control for it."""
    for control in (each for each in form.controls if each.get("name") == name):
        if control.get("type") == "checkbox" and control["value"].casefold() == value.casefold():
            control["checked"] = None
            return True
        if value in (option["value"] for option in control["options"]):
            control["value"] = value
            return True
    return False


def _give_role(form, name, headings):
    for control in (each for each in form.controls if each.get("name") == "role"):
        if control["value"].startswith(f"{name}="):
            control["value"] = ""
    return all(_choose(form, "role", f"{name}={each}") for each in headings if each != "(none)")


def _make(form, option, values):
    if option.startswith("column_"):
        headings = values[0].split(" + ") if len(values) == 1 else values
        return _give_role(form, option.removeprefix("column_"), headings)
    if option == "header_rows":
        for row in form.offered(option):
            form.tick(option, row, row in values[0].split(","))
        return True
    if any(each.get("id") == option and each["tag"] == "input" for each in form.controls):
        return bool(form.set(option, values[0]))
    return all(_choose(form, option, value) for value in values)


def answer_after(client, page, options):
    """Makes each choice as its control appears, and then goes on to the calculator."""
    waiting = {
        name: _listed(value if isinstance(value, list) else str(value))
        for name, value in options.items()
    }
    for _ in range(len(waiting) + 6):
        if 'id="review"' not in page.text:
            break
        form = Form(client, page, "review")
        first = ("sheet", "delimiter", "header_rows", "layout")
        order = sorted(waiting, key=lambda name: name not in first)
        if made := next((name for name in order if _make(form, name, waiting[name])), None):
            del waiting[made]
        elif waiting and (layouts := [c for c in form.controls if c.get("name") == "layout"]):
            names = [option["value"] for option in layouts[0]["options"]]
            layouts[0]["value"] = names[names.index(layouts[0]["value"]) - 1]
        page = form.press("Update" if made or waiting else "Use this reading")
    assert not waiting, f"the review has no control for {waiting}"
    assert 'id="review"' not in page.text
    return page
