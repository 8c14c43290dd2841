"""Users' rules, and engines side by side."""
