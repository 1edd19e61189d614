#!/usr/bin/env python3
"""usage: check_links.py FOLDER

Prints each link of README.md and docs/ that leads to no file or heading, and each page that the
README does not list. Exits with 1 if there is any."""
import re
import sys
from pathlib import Path


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.S | re.M)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    found = re.findall(r"\]\(([^)]*)\)", text) + re.findall(r'<img src="([^"]*)"', text)
    return [link for link in found if "://" not in link]


root = Path(sys.argv[1])
readme = root / "README.md"
pages = sorted(root.glob("docs/*.md"))
faults = [f"README.md does not list {page.name}" for page in pages if f"docs/{page.name}" not in links(readme)]
for page in [readme, *pages]:
    for link in links(page):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            faults.append(f"{page.name}: {link} leads nowhere")
sys.exit("\n".join(faults) or None)
