"""Reasoning and the operations over ontologies, by rules."""
