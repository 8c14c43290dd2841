"""OWL in each of its syntaxes, to and from axioms, and what each axiom means here."""
