#!/usr/bin/env python3
"""Draw the figure of docs/results.md from the first table of that page.

    scripts/plot_cells.py > docs/images/cells.svg
"""
import pathlib
import re

PAGE = pathlib.Path(__file__).resolve().parent.parent / "docs" / "results.md"
MARKS = {
    "proved": ('<circle cx="{x}" cy="{y}" r="6" fill="#0072b2"/>', "proved"),
    "certified": ('<path d="M{x} {y}m0 -8l7 13h-14z" fill="#d55e00"/>', "at least this, certified"),
    "one prime": ('<circle cx="{x}" cy="{y}" r="5.5" fill="white" stroke="#009e73" stroke-width="2"/>',
                  "at least this, by one prime"),
}


def place(width: int, size: int) -> dict[str, int]:
    return {"x": 20 + 24 * width, "y": 305 - 50 * size}


def text(x: int, y: int, words: object, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{more}>{words}</text>'


def main() -> None:
    pattern = r"^\| (\d+) \| (?:≥ )?(\d+) \| (" + "|".join(MARKS) + r") \|"
    found = re.findall(pattern, PAGE.read_text(encoding="utf-8"), re.M)
    rows = [(int(n), int(size), status) for n, size, status in found]
    print('<svg xmlns="http://www.w3.org/2000/svg" width="520" height="310" font-family="sans-serif" font-size="13">')
    print('<rect width="520" height="310" fill="white"/><path d="M60 25V265H505" fill="none" stroke="black"/>')
    for size in range(1, max(size for _, size, _ in rows) + 1):
        y = place(0, size)["y"]
        print(f'<path d="M60 {y}H505" stroke="#ddd"/>', text(50, y + 4, size))
    line = " ".join("{x},{y}".format(**place(n, (n + 1) // 4)) for n, _, _ in rows if n >= 7)
    print(f'<polyline points="{line}" fill="none" stroke="#777" stroke-dasharray="5 4"/>')
    for n, size, status in rows:
        print(MARKS[status][0].format(**place(n, size)), text(place(n, size)["x"], 282, n))
    print('<rect x="275" y="172" width="230" height="87" fill="white" stroke="#777"/>')
    for k, (mark, words) in enumerate(MARKS.values()):
        print(mark.format(x=292, y=186 + 20 * k), text(308, 190 + 20 * k, words, "start"))
    print('<path d="M282 246h20" stroke="#777" stroke-dasharray="5 4"/>',
          text(308, 250, "conjecture: floor of (N+1)/4", "start"))
    print(text(282, 302, "width N"), text(-145, 25, "size of the largest Jordan cell", more=' transform="rotate(-90)"'))
    print("</svg>")


if __name__ == "__main__":
    main()
