"""From a Document to the text of a file."""
