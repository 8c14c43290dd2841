"""IRIs, literals and triples, what is said with them, and how they are named for people."""
