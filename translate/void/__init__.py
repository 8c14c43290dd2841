"""VoID, the vocabulary in which data sets on the web describe themselves."""
