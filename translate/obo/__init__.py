"""The OBO formats, to and from OWL axioms."""
