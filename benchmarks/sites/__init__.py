"""How quickly and how well `size` answers."""
