"""What knows nothing of ontologies: files, processes, graph walks and shared words."""
