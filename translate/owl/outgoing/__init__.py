"""A document as OWL axioms: what the writers of all OWL syntaxes start from."""
