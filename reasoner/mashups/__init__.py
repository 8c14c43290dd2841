"""The largest consistent data set from conflicting sources."""
