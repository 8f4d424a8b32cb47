"""How each command turns its file and flags into a request. Each function gives an `Answer`."""
