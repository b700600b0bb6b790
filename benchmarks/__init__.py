"""Speed and memory, measured beside other libraries. Run `python -m benchmarks --help`."""
