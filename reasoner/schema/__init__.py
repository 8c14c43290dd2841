"""Set-like operators on RDF schemas."""
