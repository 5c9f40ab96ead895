"""What a person does on a page."""

from playwright.sync_api import expect


def wait_for_charts(page):
    page.locator(".chart").first.wait_for()
    for chart in page.locator(".chart:visible").all():
        chart.locator(".plot .main-svg").first.wait_for()


def plotted(page):
    return page.evaluate("JSON.stringify([...document.querySelectorAll('.plot')].map(p => p.data))")


def paste(page, selector, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.focus(selector)
    page.keyboard.press("ControlOrMeta+V")


def picked(content, name="data.csv"):
    return {"name": name, "mimeType": "text/csv", "buffer": content}


def load(page, content, script=True):
    page.click("text=Load from a file")
    page.set_input_files("#file", picked(content.encode()))
    if not script:
        page.get_by_role("button", name="Load").click()
    expect(page.locator("h1")).to_have_text("Check your file")


def clipboard(page):
    return page.evaluate("navigator.clipboard.readText()")


def an_edit(tool):
    """A field of the tool's first example, and another value for it that changes the result."""
    inputs = tool.examples[0].inputs
    if tool.label.startswith("markrecap"):
        return ("marked", "6000") if tool.is_plan else ("unmarked-1", "9000")
    if "unmarked" in inputs:  # the sample rate hardly moves an estimate of pHOS
        return "unmarked", str(2 * inputs["unmarked"])
    if tool.label == "hatchmark":  # its form asks for carcasses, where its link has their share
        return "mark_rate", "0.7"
    for name in ("rrs", "ratio", "sample_rate", "sar_inriver"):
        if name in inputs:
            return name, f"{inputs[name] * 0.9:.3g}"
    if "value" in inputs:
        return "value_1-1", "9000"
    for name in ("sampled", "released", "wild_parents", "recruits"):
        if name in inputs:
            if isinstance(inputs[name], list):
                return f"{name}-1", str(2 * inputs[name][0])
            return name, str(2 * inputs[name])
    raise LookupError(f"Add a field of {tool.label} to an_edit().")


def choose(page, words):
    """One of the things under a result's “More”."""
    page.click(".menu summary")
    page.click(f".menu >> text={words}")


def click_point(page, trace, index, plot=".plot"):
    """Hovers first, as a mouse does, since Plotly takes a click's point from the hover."""
    page.locator(plot).first.scroll_into_view_if_needed()
    x, y = page.locator(plot).first.evaluate(
        """(plot, [trace, index]) => {
          const { xaxis, yaxis } = plot._fullLayout, box = plot.getBoundingClientRect();
          const { x, y } = plot.data[trace];
          return [box.left + xaxis._offset + xaxis.d2p(x[index]),
                  box.top + yaxis._offset + yaxis.d2p(y[index])];
        }""",
        [trace, index],
    )
    page.mouse.move(x, y)
    page.locator(".hovertext").wait_for()
    page.mouse.click(x, y)
