"""The hot loops. Cython compiles each module that has a .pxd file; all of them also run as is.

Scores are integers, so that compiled and uncompiled runs agree exactly.
"""
