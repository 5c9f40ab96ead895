"""Tabs that serve one test after another.

A new tab takes seconds to start and to compile plotly.js, and a used one has done both. The site
stores nothing in a browser, so a test leaves behind only what `lend` and `take_back` reset.
"""

from collections import defaultdict

DESKTOP = {"width": 1280, "height": 720}


class Tabs:
    def __init__(self, browser):
        self.browser, self.idle, self.lent = browser, defaultdict(list), []

    def lend(
        self,
        *,
        viewport=DESKTOP,
        color_scheme="light",
        permissions=(),
        java_script_enabled=True,
        ignore_https_errors=False,
    ):
        idle = self.idle[java_script_enabled, ignore_https_errors]
        if not idle:
            context = self.browser.new_context(
                java_script_enabled=java_script_enabled, ignore_https_errors=ignore_https_errors
            )
            idle.append(context.new_page())
        page = idle.pop()
        self.lent.append((page, idle))
        page.set_viewport_size(viewport)
        page.emulate_media(media="null", color_scheme=color_scheme)
        if permissions:
            page.context.grant_permissions(permissions)
        return page

    def take_back(self):
        while self.lent:
            page, idle = self.lent.pop()
            for other in set(page.context.pages) - {page}:
                other.close()
            # With goto, Chromium would start a new process and lose the compiled scripts.
            with page.expect_navigation(url="about:blank"):
                page.evaluate("location.href = 'about:blank'")
            page.unroute_all(behavior="ignoreErrors")
            page.mouse.move(0, 0)
            page.context.clear_permissions()
            page.context.clear_cookies()
            idle.append(page)
