"""Constraints as SHACL shapes."""
