import importlib.util
import json
import os
import shutil

import pytest
from support import FIXTURES, RECORDS, run, run_json, wait_for

ENTER, RIGHT, DOWN = "\ue007", "\ue014", "\ue015"


class Page:
    def __init__(self, driver):
        self.driver = driver

    def __getitem__(self, name):
        return self.driver.find_element("id", name)

    def text(self, selector):
        return self.driver.execute_script("return document.querySelector(arguments[0])?.textContent", selector) or ""

    def fill(self, **values):
        for name, value in values.items():
            self.driver.execute_script("arguments[0].value = arguments[1]", self[name], value)

    def expect(self, black, white):
        wait_for(lambda: (self.text("#black"), self.text("#white")) == (str(black), str(white)), 30)

    def lit_cells(self, n):
        script = """const canvas = document.getElementById("lines"), n = arguments[0], cell = canvas.width / n;
            const lit = (i) => canvas.getContext("2d").getImageData(
                (i % n + 0.5) * cell, (Math.floor(i / n) + 0.5) * cell, 1, 1).data[3] > 0;
            return [...Array(n * n).keys()].filter(lit).length"""
        return self.driver.execute_script(script, n)


@pytest.fixture
def page(served, tmp_path):
    browser, driver_path = shutil.which("chromium"), shutil.which("chromedriver")
    if not (browser and driver_path and importlib.util.find_spec("selenium")):
        assert not os.environ.get("PEACEABLE_NEED_BROWSER"), "no browser"
        pytest.skip("no browser: install chromium, chromium-driver and python3-selenium")
    webdriver = importlib.import_module("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for argument in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1440,1040"):
        options.add_argument(argument)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    options.add_experimental_option("prefs", {"download.default_directory": str(tmp_path)})
    driver = webdriver.Chrome(service=webdriver.chrome.service.Service(driver_path), options=options)
    try:
        driver.get("http://127.0.0.1:{}/?token={}".format(*served[0]))
        wait_for(lambda: "torus 17" in Page(driver).text("#title"))
        yield Page(driver)
        assert [entry for entry in driver.get_log("browser") if entry["source"] in ("javascript", "security")] == []
    finally:
        driver.quit()


def test_a_laptop_shows_the_problem_a_record_and_ten_more(page, served):
    page.expect(28, 28)
    assert "no attack" in page.text("#problem")
    run("merge", *(RECORDS / f"torus-{n:03}.json" for n in range(5, 64, 2)), "--out", served[1])
    wait_for(lambda: "torus 63" in page.text("#rows"))
    metrics = {"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": False}
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    script = """const inside = (element, bottom) => {
            const box = element.getBoundingClientRect();
            const whole = element.scrollWidth <= element.clientWidth;
            return whole && box.left >= 0 && box.right <= innerWidth && box.bottom <= bottom;
        };
        const all = (selector) => [...document.querySelectorAll(selector)];
        const fold = Math.min(innerHeight, document.getElementById("scroller").getBoundingClientRect().bottom);
        return [all("#stage, #controls, #scroller").map((part) => inside(part, innerHeight)),
                all("#rows tr").filter((row) => inside(row, fold)).length]"""
    parts, rows = page.driver.execute_script(script)
    assert parts == [True, True, True]
    assert rows >= 10


def test_editing_by_keyboard_and_mouse(page):
    page.fill(n=8, kind="grid")
    page["new"].click()
    wait_for(lambda: "grid 8" in page.text("#title"))
    page["board"].send_keys(ENTER)
    page.expect(1, 42)
    assert page.lit_cells(8) == 22
    page["board"].send_keys(RIGHT, DOWN, ENTER)
    page.expect(2, 30)
    page["board"].send_keys("x")
    page.expect(30, 2)
    page["board"].send_keys("r")
    page.expect(42, 1)
    page["undo"].click()
    page.expect(30, 2)
    assert page.text("#best") == "9"

    page.fill(n=7, kind="torus")
    page["new"].click()
    page.expect(0, 0)
    page["board"].click()
    page.expect(1, 24)
    assert page.lit_cells(7) == 25
    page["board"].click()
    page.expect(0, 49)


def test_records_follow_the_store_and_stay_text(page, served):
    _, store = served
    marked = run_json("construct", "argyle", 31) | {"origin": {"how": "<img id=injected src=x>"}}
    (store / "torus-031.json").write_text(json.dumps(marked))
    wait_for(lambda: "<img id=injected" in page.text("#rows"))
    assert not page.driver.find_elements("id", "injected")
    wait_for(lambda: page["plot"].get_property("naturalWidth") > 0)
    page["open-torus-31"].click()
    page.expect(80, 80)
    assert page.text("#best") == "88"


def test_a_record_has_a_link_and_the_records_a_filter(page):
    page["open-torus-13"].click()
    page.expect(16, 16)
    assert page.driver.current_url.endswith("#torus-13")
    page.driver.refresh()
    wait_for(lambda: "torus 13" in page.text("#title") and page.text("#shown") == "2 of 2")
    for words, shown in (("15..63 odd", ["17"]), ("13 proved", ["13"]), ("grid", [])):
        page.fill(filter="")
        page["filter"].send_keys(words)
        assert [n for n in ("13", "17") if page[f"open-torus-{n}"].is_displayed()] == shown
    page.driver.execute_script("document.querySelector('#rows td:last-child').textContent = 'window on grid 5'")
    page["filter"].send_keys(" ")
    assert page.text("#shown") == "0 of 2"
    page["exchange"].click()
    wait_for(lambda: "#" not in page.driver.current_url)


def test_solving_pasting_and_saving(page, tmp_path):
    page.fill(n=31, construction="argyle", seconds=300)
    page["construct"].click()
    page.expect(80, 80)
    page["improve"].click()
    wait_for(lambda: min(int(page.text("#black")), int(page.text("#white"))) > 80)
    page["stop"].click()
    wait_for(page["solve"].is_enabled)

    page.fill(n=255, kind="torus")
    page["solve"].click()
    wait_for(lambda: int(page.text("#white")) > 6000)
    page["stop"].click()
    wait_for(page["solve"].is_enabled)
    page["certificate"].click()
    page.driver.find_element("css selector", "[data-picture=png]").click()
    wait_for(lambda: (tmp_path / "torus-255.png").exists() and (tmp_path / "torus-255.json").exists())
    assert f"{page.text('#black')} black" in run("verify", tmp_path / "torus-255.json").stdout

    page.fill(text=(FIXTURES / "framed.txt").read_text())
    page["read"].click()
    page.expect(1, 1)
    page.fill(text="B..\n.W.\n...")
    page["read"].click()
    wait_for(lambda: "share diagonal" in page.text("#message"))
    page.fill(text=(FIXTURES / "notations" / "with_three_armies.txt").read_text())
    page["read"].click()
    page.expect(4, 3)
    wait_for(lambda: "not read: line 11" in page.text("#message"))


def test_a_trace_plays_pauses_and_steps(page, tmp_path):
    page["file"].send_keys(str(FIXTURES / "paper-trace.json"))
    page.expect(74, 74)
    wait_for(lambda: page.text("#play") == "Play")
    assert page.text("#caption") == "step 3: black leaves row 23; 74 black, 74 white (the best)"
    page["back"].click()
    page.expect(78, 72)
    page["certificate"].click()
    wait_for((tmp_path / "torus-024.json").exists)
    assert run_json("verify", tmp_path / "torus-024.json")[0]["black"] == 78
    page["forward"].click()
    page.expect(74, 74)

    page.fill(n=63)
    page["swap-anew"].click()
    wait_for(lambda: "torus 63" in page.text("#title") and page.text("#caption").startswith("step"))
    page["play"].click()
    step = int(page["frame"].get_attribute("value"))
    page["forward"].click()
    assert page.text("#caption").startswith(f"step {step + 1}:")
    page["new"].click()
    page.expect(0, 0)
    assert not page["player"].is_displayed()


def test_other_boards_are_shown_and_searched(page, served):
    page.fill(n="6x9", kind="cylinder", armies=3, seconds=1)
    page["solve"].click()
    wait_for(lambda: "cylinder 6x9, 3 armies" in page.text("#title") and page["solve"].is_enabled())
    assert page.text("#smallest") == str(run_json("prove", "6x9", "--board", "cylinder", "--armies", 3)["value"])
    assert page.text("#army") == "ABC"

    page.fill(n=8, kind="klein", armies=2)
    page["new"].click()
    wait_for(lambda: "klein 8" in page.text("#title"))
    page["board"].send_keys(ENTER)
    page.expect(1, 0)

    page.fill(kind="lines", text="0 1\n1 2\n2 3\n3 4")
    page["solve"].click()
    page.expect(2, 2)
    wait_for(page["solve"].is_enabled)

    run("merge", RECORDS / "grid-5-armies-010.json", "--out", served[1])
    wait_for(lambda: "5 armies" in page.text("#rows"))
    page["open-grid-5-armies-10"].click()
    wait_for(lambda: page.text("#smallest") == "4")
