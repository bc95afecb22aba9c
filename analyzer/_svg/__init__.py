"""Pictures of trees and lattices."""
