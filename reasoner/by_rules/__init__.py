"""The protocols as runs of the rules: number the terms, call the engine, read the result."""
