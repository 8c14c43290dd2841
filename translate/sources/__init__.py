"""Getting bytes: files, archives, encodings, downloads, catalogs, endpoints, and their limits."""
