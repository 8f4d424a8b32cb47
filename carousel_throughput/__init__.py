"""A pod of carousels in a warehouse's terms."""
