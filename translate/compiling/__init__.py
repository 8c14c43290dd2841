"""From theories to facts, and from atoms back."""
