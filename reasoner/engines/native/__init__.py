"""Rules on the native kernel. Python translates and plans, and kernel.c stores and joins."""
