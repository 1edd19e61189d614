#!/usr/bin/env python3
"""An outside solver for strips: next-fit shelves, tallest items first."""
import json, sys
strip = json.load(open(sys.argv[1]))
x = y = top = 0
print("x,y,w,h")
for h, w in sorted(((i["h"], i["w"]) for i in strip["items"] for _ in range(i.get("copies", 1))), reverse=True):
    x, y = (0, top) if x + w > strip["width"] else (x, y)
    print(x, y, w, h, sep=",")
    x, top = x + w, max(top, y + h)
