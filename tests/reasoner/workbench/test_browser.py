"""The page, as a person uses it, in the Chromium that is on the PATH."""

import os
import re
import shutil
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

import ontalg
from ontalg.workbench.server import address_of, listen

pytestmark = pytest.mark.browser

FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync"),
]
NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on the PATH")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def page(browser, bench):
    """Every test also shows that no script fails or alerts, and that nothing else is fetched."""
    server = listen(bench.app, 0)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address, troubles = address_of(server), []
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        page = context.new_page()
        page.set_viewport_size({"width": 1440, "height": 900})
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda r: address in r.url or troubles.append(r.url))
        page.goto(address)
        expect(page.locator("#welcome")).to_be_visible()
        yield page
    server.shutdown()
    assert not troubles


def open_files(page, *files):
    with page.expect_file_chooser() as chooser:
        press(page, "Open files…")
    chooser.value.set_files(files)


def press(page, name, within="body"):
    page.locator(within).get_by_role("button", name=name, exact=True).click()


def choose(page, name):
    page.get_by_role("treeitem", name=name, exact=True).first.locator(".term").first.click()


def rows(page, pane):
    return page.locator(f"#{pane} tbody tr")


def lines(*constraints):
    """What the rows of some constraints read as."""
    return [re.sub(" ([⊑≡]) ", r"\1", line) for line in constraints]


def download(page, format):
    page.get_by_label("Format").select_option(label=format)
    with page.expect_download() as started:
        press(page, "Download")
    return started.value


def test_project_unite_explain_and_download(page, fixtures):
    open_files(page, fixtures / "agent-person.ttl", fixtures / "workbench/friends.rdf")
    expect(page.locator("#shelf li")).to_have_count(2)
    expect(page.locator("#result")).to_contain_text("Choose terms")

    choose(page, "mo:Label")
    choose(page, "mo:SoloMusicArtist")
    expect(rows(page, "result")).to_have_text(lines("mo:Label ⊑ ¬mo:SoloMusicArtist"))
    page.get_by_label("Search terms").fill("organiz")
    expect(page.get_by_role("treeitem")).to_have_count(1)
    choose(page, "foaf:Organization")
    projection = ["mo:Label ⊑ foaf:Organization", "mo:SoloMusicArtist ⊑ ¬foaf:Organization"]
    expect(rows(page, "result")).to_have_text(lines(*projection))

    press(page, "Use as A")
    expect(rows(page, "a")).to_have_text(lines(*projection))
    press(page, "Union")
    expect(rows(page, "result")).to_have_count(8)
    page.locator("#b").get_by_role("button", name="Notes").click()
    expect(page.locator("#b .entries")).to_contain_text("foaf:based_near")
    page.get_by_label("Search Result").fill("record label")
    expect(rows(page, "result")).to_have_text(lines(projection[0]))

    rows(page, "result").click()
    expect(page.locator("#steps tr").last).to_contain_text(projection[0])
    page.get_by_label("Constraint to prove").fill("mo:Label DisjointWith foaf:Image")
    press(page, "Prove")
    expect(page.locator("#steps")).to_contain_text("friends.rdf")
    expect(page.locator("#path svg")).to_contain_text("¬foaf:Image")

    press(page, "Copy command")
    assert page.evaluate("navigator.clipboard.readText()") == (
        "ontalg project agent-person.ttl -t mo:Label -t mo:SoloMusicArtist -t foaf:Organization"
        " | ontalg union - friends.rdf"
    )
    file = download(page, "RDF/XML")
    music = ontalg.load(fixtures / "agent-person.ttl")
    part = music.project(["mo:Label", "mo:SoloMusicArtist", "foaf:Organization"])
    assert file.suggested_filename.endswith(".owl")
    assert ontalg.load(file.path()) == part | ontalg.load(fixtures / "workbench/friends.rdf")


def test_every_operation_gives_a_result(page):
    page.get_by_role("button", name="Combine two catalogues").click()
    expect(page.locator("#result .note")).to_contain_text("added shop:Product")
    choose(page, "shop:Novel")
    for mode, words in (("Schemas", "ontalg schema"), ("Algebra", "ontalg")):
        press(page, mode)
        for title in page.locator("#operations button").all_inner_texts():
            press(page, title, "#operations")
            if title == "Select":
                page.get_by_label("Constraints to add").fill("Novel DisjointWith Songbook")
                page.keyboard.press("Enter")
            expect(page.locator("#command")).to_contain_text(f"{words} {title.lower()} bookshop")
            expect(page.locator("#result .about")).not_to_be_empty()


def test_the_mashup_example_follows_the_order_of_its_sources(page):
    page.get_by_role("button", name="Merge conflicting data").click()
    expect(page.locator("#result .headline")).to_have_text(
        "Kept 16 of 20 assertions proved optimal"
    )
    page.get_by_label("Search Result").fill("SoloMusicArtist(archive:quintet)")
    reasons = page.locator(".rejection dd")
    expect(reasons).to_contain_text(
        ["SoloMusicArtist(archive:quintet) charts.ttl", "archive.ttl", "foaf:Group ⊑ ¬foaf:Person"]
    )
    press(page, "Trust charts.ttl more")
    expect(page.locator("#command")).to_contain_text("charts.ttl archive.ttl fan-wiki.ttl")
    expect(reasons.first).to_contain_text("archive.ttl")
    assert "Nina Simone" in download(page, "N-Triples").path().read_text()


def test_markup_stays_text(page, fixtures):
    label, name = "<img src=x onerror=alert(1)>", "<img src=y onerror=alert(3)>.ttl"
    content = (fixtures / "workbench/markup.ttl").read_bytes()
    open_files(page, {"name": name, "mimeType": "text/turtle", "buffer": content})
    choose(page, label)
    rows(page, "a").first.click()
    for place in ("#tree", "#chosen", "#a tbody", "#steps", "#path svg"):
        expect(page.locator(place)).to_contain_text(label)
    expect(page.locator("#shelf")).to_contain_text(name)
    for view, text in (
        ("Graph", label),
        ("Classes", label),
        ("Notes", "<script>alert(2)</script>"),
    ):
        page.locator("#a").get_by_role("button", name=view).click()
        expect(page.locator('#a .body[aria-busy="false"]')).to_contain_text(text)
        expect(page.locator("#bench img, #bench script")).to_have_count(0)


def test_a_bad_file_and_a_reload_lose_nothing(page):
    page.get_by_role("button", name="Take a few terms").click()
    expect(rows(page, "result")).to_have_count(9)
    open_files(
        page, {"name": "cut.ttl", "mimeType": "text/turtle", "buffer": b"@prefix : <a:> . :a"}
    )
    expect(page.locator("#messages")).to_contain_text("cut.ttl")
    expect(rows(page, "result")).to_have_count(9)
    page.reload()
    expect(rows(page, "result")).to_have_count(9)
    expect(page.locator("#shelf .title")).to_have_text(["music.ttl", "people.ttl"])


def test_the_keyboard_is_enough(page):
    page.get_by_role("button", name="Review a release").press("Enter")
    page.get_by_role("button", name="Project").press("Enter")
    expect(page.locator('#tree[aria-busy="false"]')).to_be_visible()
    for key in ("/", "ArrowDown", "ArrowDown", " ", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(rows(page, "result")).to_have_text(lines("Atlas ⊑ Item"))
    page.get_by_label("Search Result").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#steps tr")).to_have_count(3)
    page.keyboard.press("Escape")
    expect(page.locator("#proof")).to_be_hidden()
    expect(rows(page, "result")).to_be_focused()


def test_a_large_ontology_arrives_in_parts(page):
    text = "\n".join(f"A{n} ⊑ Top" for n in range(5000)).encode()
    open_files(page, {"name": "wide.dl", "mimeType": "text/plain", "buffer": text})
    expect(rows(page, "a")).to_have_count(100)
    page.locator("#a .foot").scroll_into_view_if_needed()
    expect(rows(page, "a")).to_have_count(200)
    page.get_by_role("treeitem", name="Top").locator(".twist").click()
    page.locator("#tree .more").click()
    expect(page.locator("#tree .more")).to_have_text("4,800 more")
    press(page, "Graph", "#a")
    expect(page.locator("#a .caption")).to_contain_text("a part of the top")
    page.get_by_label("Search terms").fill("A4321")
    expect(page.get_by_role("treeitem")).to_have_count(1)
    choose(page, "A4321")
    expect(page.locator("#a svg .node")).to_have_text([re.compile("A4321"), re.compile("Top")])
    page.locator("#a svg .edge").dispatch_event("click")
    expect(page.locator("#steps")).to_contain_text("A4321 ⊑ Top")
