"""The worked examples of the papers, constraint for constraint."""

import ontalg


def test_table_3_of_operations_over_lightweight_ontologies(fixtures):
    terms = "mo:MusicArtist mo:SoloMusicArtist mo:MusicGroup mo:Label foaf:name xsd:string"
    assert set(ontalg.load(fixtures / "agent-person.ttl").project(terms.split()).constraints) == {
        "mo:Label ⊑ ¬(≥1 foaf:name)",
        "(≥1 foaf:name⁻) ⊑ xsd:string",
        "mo:SoloMusicArtist ⊑ mo:MusicArtist",
        "mo:MusicGroup ⊑ mo:MusicArtist",
        "mo:Label ⊑ ¬mo:SoloMusicArtist",
    }


def test_table_3_of_dealing_with_inconsistencies_in_linked_data_mashups(fixtures):
    domain = ontalg.load(fixtures / "agent-person.ttl") | ontalg.load(fixtures / "one-name.dl")
    terms = "mo:MusicArtist mo:SoloMusicArtist mo:Label foaf:name xsd:string"
    assert set(domain.project(terms.split()).constraints) == {
        "(≥2 foaf:name) ⊑ ⊥",
        "mo:Label ⊑ ¬(≥1 foaf:name)",
        "(≥1 foaf:name⁻) ⊑ xsd:string",
        "mo:Label ⊑ ¬mo:SoloMusicArtist",
        "mo:SoloMusicArtist ⊑ mo:MusicArtist",
    }


def test_section_2_3_gives_the_same_by_selection_and_by_union(fixtures):
    foaf, artists, bridge = (
        ontalg.load(fixtures / name) for name in ("agents.ttl", "artists.dl", "bridge.dl")
    )
    both = foaf.project(["Agent", "Person", "Group", "Organization", "name"]) | artists
    selected = both.select(bridge.constraints)
    assert selected.equivalent(both | bridge)
    assert not selected.equivalent(both)
    assert selected.implies("mo:Label ⊑ ¬mo:SoloMusicArtist")
