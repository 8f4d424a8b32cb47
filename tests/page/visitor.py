"""What a visitor does on the page and reads from it."""

import base64
import json
import os
import re
import subprocess
from urllib.parse import urljoin

from playwright.sync_api import expect


def table_of(counts):
    rows = [{"lines": lines, "weight": weight} for lines, weight in counts.items()]
    return {"kind": "table", "table": rows}


def fragment(content, mark="scenario2"):
    return f"#{mark}=" + base64.urlsafe_b64encode(json.dumps(content).encode()).decode()


def link_with(**fields):
    """A link to the example pod, with short simulations and a small day."""
    return fragment(
        {"simulated_orders": "2000", "demand": "orders", "orders_per_day": "300"} | fields
    )


_SIZES = table_of({1: 2642, 2: 652, 3: 179, 4: 70, 5: 21, 6: 15, 7: 2, 8: 1, 10: 2})
PAPER = {
    "order_size": _SIZES,
    "carousels": 2,
    "rotation_seconds": 60,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
}
PAPER_LINK = link_with(model="paper", carousels="2", simulated_orders="")
QUICK_LINK = link_with()
EXAMPLE = PAPER | {
    "orders_span_carousels": True,
    "carousels": 3,
    "bins": 40,
    "start_stop_seconds": 2,
    "batch_size": 6,
    "batch_seconds": 15,
    "change_carousel": "when_ready",
}


def shows(text, value):
    """Whether the first number in `text` is `value`, rounded to the digits that it has."""
    number = re.search(r"\d[\d,]*\.?(\d*)", text)
    return abs(float(number[0].replace(",", "")) - value) <= 0.500001 * 10 ** -len(number[1])


def shows_duration(text, seconds):
    """The same for a text such as "3 h 5 min"."""
    units = {"h": 3600, "min": 60, "s": 1}
    parts = [(int(count), units[unit]) for count, unit in re.findall(r"(\d+) (h|min|s)\b", text)]
    return abs(sum(count * unit for count, unit in parts) - seconds) <= 0.500001 * parts[-1][1]


class Visitor:
    def __init__(self, page, address):
        self.page, self.home = page, urljoin(address, ".")
        self.requests, self.console_errors = [], []
        page.on("request", lambda request: self.requests.append(request))
        page.on("pageerror", lambda error: self.console_errors.append(str(error)))
        page.on("console", self._note_error)
        page.goto(address)

    def _note_error(self, message):
        if message.type == "error":
            self.console_errors.append(message.text)

    def script_errors(self):
        # Chromium itself logs each refusal, and many tests ask for one.
        asked_for = re.compile(
            r"Failed to load resource: .*(401|422|503|ERR_INTERNET_DISCONNECTED)"
        )
        return [text for text in self.console_errors if not asked_for.match(text)]

    def stray_requests(self):
        addresses = (request.url for request in self.requests)
        return [url for url in addresses if not url.startswith((self.home, "data:", "blob:"))]

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def answered(self):
        expect(self["#results:not([inert], [data-stage=stale])"]).to_be_visible()
        return self

    def settled(self):
        expect(self["#results[data-stage=final]:not([inert])"]).to_be_visible()
        expect(self["[aria-busy]"]).to_have_count(0)
        return self

    def view(self, name):
        self.page.get_by_role("button", name=name).click()
        return self

    def try_example(self):
        self["#example"].click()
        expect(self["#file-summary"]).to_contain_text("week.csv: ")
        return self

    def rate(self):
        return self["#headline .rate strong"].inner_text()

    def enter(self, **values):
        for name, value in values.items():
            control = self[f"#{name}"]
            for summary in self["details:not([open])"].filter(has=control).locator("summary").all():
                summary.click()
            if control.is_hidden() and self["#reading"].locator(control).count():
                self["#all-settings"].click()
            if control.evaluate("control => control.tagName") == "SELECT":
                control.select_option(str(value))
            else:
                control.fill(str(value))
        return self

    def upload(self, content, name="orders.csv"):
        content = content.encode() if isinstance(content, str) else content
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self["#file"].set_input_files(file)
        expect(self["#file-summary"]).to_contain_text(name)
        return self

    def download(self, name):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=f"Download the {name}").click()
        return download.value.path().read_bytes()

    def table(self, selector):
        """The cells of a table of figures, by the titles of their rows."""
        return {
            row.locator("th").inner_text(): row.locator("td").all_inner_texts()
            for row in self[f"{selector} .figures tbody tr"].all()
        }

    def give_key(self, key):
        self["#key"].fill(key)
        self["#key"].press("Enter")

    def ranking(self):
        """For each strategy, in order: its rank, orders and standing."""
        return {
            row.locator("input").get_attribute("value"): row.locator("td").all_inner_texts()
            for row in self["#ranking tr"].all()
        }

    def assert_ranks_as(self, comparison):
        ranking = self.ranking()
        assert list(ranking) == [result["strategy"] for result in comparison["results"]]
        for result in comparison["results"]:
            _, orders, _ = ranking[result["strategy"]]
            assert shows(orders, result["orders_per_hour"])

    def last_body(self, path):
        return [each for each in self.requests if each.url == self.home + path][-1].post_data_json

    def run_curl(self, **environment):
        done = subprocess.run(
            ["sh"],
            input=self["#curl"].input_value(),
            env=os.environ | {"no_proxy": "127.0.0.1"} | environment,
            capture_output=True,
            text=True,
            check=True,
        )
        return json.loads(done.stdout)
