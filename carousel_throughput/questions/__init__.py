"""One file for each route, named after it. Each turns a request into work for the solver."""
