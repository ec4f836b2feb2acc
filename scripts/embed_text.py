#!/usr/bin/env python3
"""Turns a text file into a C array, for the build. Usage: embed_text.py NAME INPUT OUTPUT"""
import sys
from pathlib import Path

name, source, target = sys.argv[1:]
numbers = ",".join(str(byte) for byte in Path(source).read_bytes() + b"\0")
Path(target).write_text(f"const unsigned char {name}[] = {{{numbers}}};\n")
