"""The language, and its conversions to and from RDF, OWL, .dl and facts. No reasoning."""
