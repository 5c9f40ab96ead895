"""A page's form, filled in and sent as a browser without JavaScript would."""

from html.parser import HTMLParser


class Form(HTMLParser):
    """`controls` holds each one's attributes, with a select's options and a button's words."""

    def __init__(self, client, page, form_id):
        super().__init__()
        self.client, self.form_id, self.controls = client, form_id, []
        self._inside, self._open = False, None
        self.feed(page.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self._inside = attrs.get("id") == self.form_id
            self.action = attrs["action"] if self._inside else getattr(self, "action", None)
        elif not (self._inside or attrs.get("form") == self.form_id):
            return
        elif tag in ("input", "select", "button", "textarea"):
            self._open = {"tag": tag, "words": "", "options": [], **attrs}
            self.controls.append(self._open)
        elif tag == "option":
            self._open = {"words": "", **attrs}
            self.controls[-1]["options"].append(self._open)
            if "selected" in attrs or "value" not in self.controls[-1]:
                self.controls[-1]["value"] = attrs["value"]

    def handle_data(self, data):
        if self._open:
            self._open["words"] = " ".join(f"{self._open['words']} {data}".split())

    def handle_endtag(self, tag):
        self._open = None
        self._inside = self._inside and tag != "form"

    def _find(self, key):
        return next(c for c in self.controls if key in (c.get("aria-label"), c.get("id")))

    def set(self, key, text):
        """`key` is a label or an id, and `text` is typed, or is the words of an option."""
        control = self._find(key)
        options = {option["words"]: option["value"] for option in control["options"]}
        control["value"] = options[text] if options else text
        return self

    def tick(self, name, value, is_ticked=True):
        control = next(c for c in self.controls if (c.get("name"), c.get("value")) == (name, value))
        control.pop("checked", None)
        control |= {"checked": None} if is_ticked else {}
        return self

    def offered(self, name):
        return [c["value"] for c in self.controls if c.get("name") == name]

    def press(self, words):
        button = next(
            c for c in self.controls if c["tag"] == "button" and c["words"].startswith(words)
        )
        data = {}
        for each in self.controls:
            is_off = each.get("type") in ("checkbox", "radio") and "checked" not in each
            is_unused = each.get("type") == "file" or (
                each["tag"] == "button" and each is not button
            )
            if "name" in each and not is_off and not is_unused:
                data.setdefault(each["name"], []).append(each.get("value") or "")
        return self.client.post(self.action, data, follow=True)
