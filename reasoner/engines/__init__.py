"""The engines that run the rules."""
