"""Files, addresses and graphs in; documents and triples out."""
