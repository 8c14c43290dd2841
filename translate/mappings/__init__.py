"""Files that relate the terms or names of two sources: Alignment, SSSOM and plain tables."""
