"""Services that have nothing to do with graphs, but that all the other packages need.

- `atomic`: writing a file completely or not at all. `temporary_files`: scratch files.
- `compression`: reading an input that may be compressed.
- `disk_cache`: the cache folder, and the machine code that is kept in it.
- `machine`: the number of cores, and running out of memory or threads.
- `checkpoints`: letting a time limit or Ctrl-C stop a slow step.
- `lazy`: a `cached_property` that is safe across a fork.
"""
