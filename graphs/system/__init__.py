"""Services of the operating system: files, the cache, memory, cores and checkpoints."""
