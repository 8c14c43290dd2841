"""Documents and triples in; RDF out."""
