"""OWL as triples, read and written."""
