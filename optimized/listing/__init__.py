"""Listing and counting cliques: maximal ones in `solver`, others in `of_size` and `heaviest`."""
