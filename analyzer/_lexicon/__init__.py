"""The entries, in three layers: built, curated and the user's."""
