"""A rule-based reasoner and algebra for lightweight ontologies."""
