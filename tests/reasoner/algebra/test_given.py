"""What OWL itself says of ⊤ and of its datatypes is used, and is never listed."""

import ontalg


def dl(text):
    return ontalg.parse("prefix xsd: <http://www.w3.org/2001/XMLSchema#>\n" + text)


def test_a_closure_has_the_wider_range_but_not_the_order_of_datatypes():
    assert dl("∃p⁻ ⊑ xsd:byte\n∃q⁻ ⊑ xsd:integer").closure().constraints == (
        "(≥1 p⁻) ⊑ xsd:byte",
        "(≥1 p⁻) ⊑ xsd:integer",
        "(≥1 q⁻) ⊑ xsd:integer",
    )


def test_datatypes_that_share_no_value_need_no_disjointness():
    assert dl("xsd:string ⊑ ¬xsd:integer\nA ⊑ ¬B").minimize().constraints == ("A ⊑ ¬B",)


def test_a_cycle_of_datatypes_is_spelled_without_its_given_half():
    assert dl("xsd:integer ⊑ xsd:byte").minimize().constraints == ("xsd:integer ⊑ xsd:byte",)


def test_a_link_to_a_class_that_holds_everything_is_kept_only_on_request():
    ontology = dl("A ⊑ B\n⊤ ⊑ B")
    assert ontology.minimize().constraints == ("⊤ ⊑ B",)
    assert ontology.minimize(keep_hierarchy=True).constraints == ("⊤ ⊑ B", "A ⊑ B")
