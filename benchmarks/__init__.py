"""Times thue beside its peers. See docs/benchmarks.md."""
