"""Two replicas behind nginx, under load while one is stopped and the other killed."""
