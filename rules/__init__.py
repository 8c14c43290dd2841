"""The logic of ontalg, as .lp files."""
