"""The chart parser, its scorer and its fallback."""
