"""A file in any format, with its imports, as a document or a schema."""
