"""Engines and procedures side by side, and programs that run without ontalg."""
