"""The changes that the search tries, one to a file. `table.py` lists them with their shares.

Each is given an order or its batch, and perhaps a neighbour's batch. It changes the draft, or
returns False where it does not apply.
"""
