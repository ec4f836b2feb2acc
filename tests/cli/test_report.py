"""The HTML report in headless Chromium, and the script in PyMOL."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from support import sample, structure

HOSTILE = "<img src=x onerror=alert(1)>\"';&amp;<!--<script>.tbl"
RESTRAINTS = "".join(f"assign (resid {a} and name CA) (resid {b} and name CA) 4 4 0\n"
                     for a, b in ((10, 40), (20, 60), (30, 33)))


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = ("headless disable-gpu disable-quic no-first-run disable-background-networking "
             "disable-component-update disable-sync window-size=1200,1800").split()
    flags += [f"user-data-dir={tmp_path_factory.mktemp('profile')}"]
    for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


def colours(browser, canvas):
    return browser.execute_script("""
        const c = document.getElementById(arguments[0]);
        const pixels = c.getContext("2d").getImageData(0, 0, c.width, c.height).data;
        return new Set(new Uint32Array(pixels.buffer)).size""", canvas)


def test_the_report(dgfold, browser):
    Path(HOSTILE).write_text(RESTRAINTS)
    dgfold("check", structure("2sdf"), HOSTILE, "--report", "out.html", status=1)
    assert "http" not in Path("out.html").read_text().replace("http-equiv", "")
    browser.get(Path("out.html").resolve().as_uri())
    assert browser.find_element("tag name", "body").text.startswith("The restraints are not met")
    assert not browser.find_elements("tag name", "img")
    for canvas in "view", "restraints", "spread", "contacts", "ramachandran", "energies":
        assert colours(browser, canvas) > 10, canvas

    def places():
        return [cell.text for cell in
                browser.find_elements("css selector", "#violations td:nth-child(3)")]
    heading = browser.find_element("css selector", "#violations th:nth-child(3)")
    for order in (1, 2, 3), (3, 2, 1):
        heading.click()
        assert places() == [f"{HOSTILE}:{line}" for line in order]

    view = browser.find_element("id", "view")
    browser.execute_script("window.scrollTo(0, 0)")
    before = view.screenshot_as_png
    webdriver.ActionChains(browser).drag_and_drop_by_offset(view, 60, 20).perform()
    assert view.screenshot_as_png != before
    assert not browser.get_log("browser")

    for words in (("fold", sample("peptide.nef")),
                  ("rebuild", sample("three.cif"), "--free", "sidechains"),
                  ("dock", sample("three.cif"), sample("ligand.sdf"), sample("ligand.tbl"))):
        dgfold(*words, "--conformers", 2, "--report", "out.html")
        browser.refresh()
        assert colours(browser, "view") > 10 and not browser.get_log("browser"), words[0]


def test_pymol_shows_the_violations(dgfold):
    Path("in.tbl").write_text(RESTRAINTS)
    name = "a \"b\"; c\\.cif"
    dgfold("check", structure("2sdf"), "in.tbl", "-o", name, "--pymol", "show.pml", status=1)
    count = ("print('found', cmd.count_states('ensemble'), len(cmd.get_session("
             "'distance_violations', 1, 1, 0, 0)['names'][0][5][2][0][1]) // 6)")
    said = subprocess.check_output(["/usr/bin/python3", "-m", "pymol", "-cq", "show.pml",
                                    "-d", count], text=True)
    assert "found 3 3" in said, said
