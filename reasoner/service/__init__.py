"""Ask a mashup in SPARQL, or serve it as an endpoint."""

from .public import query, serve

__all__ = ["query", "serve"]
