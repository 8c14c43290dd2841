"""Pictures of constraint graphs and class hierarchies."""
