"""Users' own rules, which extend an ontology before a command starts."""
