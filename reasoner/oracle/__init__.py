"""Graph procedures on networkx. They share only the language with the rules."""
