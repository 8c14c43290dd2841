"""The .dl notation."""
