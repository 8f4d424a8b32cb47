"""What each column means, judged by the header and the first rows of a table."""
