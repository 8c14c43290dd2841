"""The page, as a person uses it, in the Chromium that is on the PATH."""

import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

import ontalg
from support.workbench import RUNAWAY, eventually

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
def page(browser, address):
    """Every test also shows that no script fails or alerts, and that nothing else is fetched."""
    troubles = []
    with browser.new_context(permissions=["clipboard-read", "clipboard-write"]) as context:
        page = context.new_page()
        page.set_viewport_size({"width": 1440, "height": 900})
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda r: address in r.url or troubles.append(r.url))
        page.goto(address)
        expect(page.locator("#welcome")).to_be_visible()
        yield page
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
    press(page, "Table", "#a")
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
    press(page, "Background", "#b")
    expect(rows(page, "b")).to_have_text(["Transitive: foaf:based_near"])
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
    press(page, "Table", "#a")
    choose(page, label)
    rows(page, "a").first.click()
    for place in ("#tree", "#chosen", "#card", "#a tbody", "#steps", "#path svg"):
        expect(page.locator(place)).to_contain_text(label)
    expect(page.locator("#shelf")).to_contain_text(name)
    for view, text in (
        ("Picture", "onerror=alert(1)>"),
        ("Constraint graph", label),
        ("Hierarchy", label),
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
    press(page, "Picture", "#a")
    expect(page.locator("#a .caption")).to_contain_text("16 of 5,001 classes")
    page.get_by_label("Search terms").fill("A4321")
    expect(page.get_by_role("treeitem")).to_have_count(1)
    choose(page, "A4321")
    expect(page.locator("#a svg .node")).to_have_text([re.compile("A4321"), re.compile("Top")])
    page.locator("#a svg .edge").dispatch_event("click")
    expect(page.locator("#steps")).to_contain_text("A4321 ⊑ Top")


def upload(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def test_work_shows_its_stage_and_ends_with_its_request(page, bench):
    def jobs():
        return bench.client.get("/api/jobs").json

    open_files(page, upload("chain.dl", RUNAWAY))
    press(page, "Closure")
    expect(page.locator("#activity")).to_contain_text("Result: Computing the closure")
    press(page, "Cancel Result")
    expect(page.locator("#result")).to_contain_text("Cancelled.")
    eventually(lambda: not jobs())

    press(page, "Try again")
    expect(page.locator("#activity")).to_contain_text("Computing the closure")
    press(page, "Check")
    expect(page.locator("#result")).to_contain_text("No class or property is empty")
    eventually(lambda: not jobs())

    press(page, "Closure")
    expect(page.locator("#activity")).to_contain_text("Computing the closure")
    page.close()
    eventually(lambda: not jobs())


def test_a_low_screen_has_rows_beside_a_proof_and_the_panes_can_be_resized(page):
    def height(selector):
        return page.locator(selector).bounding_box()["height"]

    page.set_viewport_size({"width": 1024, "height": 700})
    page.get_by_role("button", name="Take a few terms").click()
    rows(page, "result").first.click()
    expect(page.locator("#steps tr")).not_to_have_count(0)
    room = height("#result .body")
    assert room > 5 * rows(page, "result").first.bounding_box()["height"]

    bar = page.get_by_role("separator", name="Size of the panes").bounding_box()
    page.mouse.move(bar["x"] + 50, bar["y"] + 6)
    page.mouse.down()
    page.mouse.move(bar["x"] + 50, bar["y"] + 86)
    page.mouse.up()
    assert height("#result .body") > room + 60
    width = page.locator("#result").bounding_box()["width"]
    page.get_by_role("separator", name="Size of the operands").press("ArrowLeft")
    assert page.locator("#result").bounding_box()["width"] > width


def test_the_diagram_fits_its_pane_and_constraints_read_in_words(page):
    page.get_by_role("button", name="Take a few terms").click()
    expect(page.locator("#a svg .property", has_text="member_of")).to_have_count(1)
    picture, pane = (page.locator(each).bounding_box() for each in ("#a svg", "#a .canvas"))
    assert picture["width"] <= pane["width"] and picture["height"] <= pane["height"]
    page.get_by_label("In words").check()
    expect(rows(page, "result").first).to_have_text("Every record label is an agent.")


def test_terms_are_picked_by_synonym_by_subtree_and_from_a_list(page, fixtures):
    open_files(page, fixtures / "workbench/organs.obo")
    page.get_by_label("Search terms").fill("hepatic cell")
    expect(page.get_by_role("treeitem")).to_have_text([re.compile("hepatocyte.*hepatic cell")])
    page.get_by_role("treeitem").press("i")
    expect(page.locator("#card")).to_contain_text("The chief cell of the liver.")
    expect(page.locator(".chip")).to_have_count(0)
    press(page, "cell", "#card")
    press(page, "Tick subtree")
    expect(page.locator(".chip span")).to_have_text(["cell", "hepatocyte", "podocyte"])

    press(page, "Paste a list…")
    page.get_by_label("Terms to tick").fill("liver\nX:0000005 ! kidney\nspleen")
    press(page, "Tick them")
    expect(page.locator("#paste")).to_contain_text("unknown term 'spleen'")
    expect(page.locator(".chip")).to_have_count(5)


def test_data_goes_to_the_sources_and_what_is_ignored_shows(page):
    data = "<urn:x:a> a <urn:ontalg:A> ; <urn:x:p> 1, 2, 3 ."
    open_files(page, upload("o.dl", "A ⊑ B"))
    press(page, "Mashup")
    open_files(page, upload("data.ttl", data))
    expect(page.locator("#result .headline")).to_have_text(
        "Kept 1 of 1 assertion; 3 triples ignored"
    )
    expect(page.locator("#shelf .title")).to_have_text(["o.dl"])
    expect(page.locator("#result .bar .ignored")).to_be_visible()
    expect(page.locator("#result")).not_to_contain_text("everything is kept")
    press(page, "Data", "#result")
    expect(page.locator("#result .values dd")).to_have_text(["A", "B"])


def test_saving_a_followed_file_renews_the_tree_the_result_and_the_proof(page, bench, tmp_path):
    file = tmp_path / "edit.dl"
    file.write_text("A ⊑ B\nB ⊑ C\nD ⊑ C\n")
    bench.shelf.open(str(file))
    page.reload()
    for name in "ACD":
        choose(page, name)
    expect(rows(page, "result")).to_have_text(lines("A ⊑ C", "D ⊑ C"))
    rows(page, "result").first.click()
    expect(page.locator("#steps")).to_contain_text("B ⊑ C")

    with bench.shelf.following():
        file.write_text("A ⊑ New\nNew ⊑")
        expect(page.locator("#a .about")).to_contain_text("the last version that could be read")
        expect(rows(page, "result")).to_have_count(2)
        file.write_text("A ⊑ New\nNew ⊑ C\n")
        expect(rows(page, "result")).to_have_text(lines("A ⊑ C"))
    expect(page.locator("#steps")).to_contain_text("New ⊑ C")
    expect(page.locator("#tree")).to_contain_text("New")
    expect(page.locator(".chip span")).to_have_text(["D", "A", "C"])
    expect(page.locator(".chip.missing span")).to_have_text("D")


def test_the_logic_can_be_switched_and_a_result_downloads_for_import(page, fixtures):
    open_files(page, fixtures / "workbench/organs.obo")
    for name in ("hepatocyte", "organ", "part of"):
        choose(page, name)
    expect(rows(page, "result").first).to_contain_text("part of some organ")
    page.get_by_label("Logic").select_option("core")
    expect(page.locator("#command")).to_contain_text("--logic core")
    expect(page.locator("#result")).not_to_contain_text("some")
    page.get_by_label("Logic").select_option("full")
    expect(rows(page, "result").first).to_contain_text("part of some organ")

    press(page, "For import…")
    page.get_by_label("Ontology IRI").fill("http://example.org/liver.owl")
    expect(page.locator("#catalog-entry")).to_have_text(
        '<uri name="http://example.org/liver.owl" uri="liver.owl"/>'
    )
    with page.expect_download() as started:
        press(page, "Download the ontology")
    assert started.value.suggested_filename == "liver.owl"
    assert 'rdf:about="http://example.org/liver.owl"' in started.value.path().read_text()
