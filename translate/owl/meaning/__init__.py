"""What the axioms of a file mean here, whatever their syntax."""
