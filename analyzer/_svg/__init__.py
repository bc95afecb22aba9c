"""Pictures of trees and lattices, from plain nodes."""
