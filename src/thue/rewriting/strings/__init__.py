"""String rewriting systems: presentations of monoids and groups."""
