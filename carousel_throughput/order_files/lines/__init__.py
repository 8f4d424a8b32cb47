"""From all rows to the lines of orders, with a reason for each row that is no line."""
