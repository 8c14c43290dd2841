"""The search: which assertions of a contested group stay."""
