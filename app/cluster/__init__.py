"""Running on a dask.distributed cluster: experiments by cells, and one hard graph by subtrees."""

from cliquebound.cluster.connection import connected
from cliquebound.cluster.search import search_on

__all__ = ["connected", "search_on"]
