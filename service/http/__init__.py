"""HTTP in and out: the key, bodies, problem documents and the contract."""
