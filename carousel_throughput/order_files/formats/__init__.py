"""From bytes to cells: `opening` tells what a file is, and each format offers a `Table`."""
