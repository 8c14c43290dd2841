"""The RDF syntaxes, to and from triples."""
