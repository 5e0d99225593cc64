"""Maximum independent sets by branch and reduce on the graph itself, without its complement."""
