"""`python -m analyzer.lexicon.ambiguous`, under the name that the manual gives it."""

from analyzer._train.build.ambiguous import main

main()
