"""What can be told of a theory from its form alone."""
