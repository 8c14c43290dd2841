"""OWL's own syntaxes: functional, OWL/XML and Manchester."""
