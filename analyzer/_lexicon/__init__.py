"""Lexicon entries as Python objects and text, and their way into tables."""
