#!/usr/bin/env python3
"""Makes the README's pictures again from the real explorer.

Needs `pip install pyte pillow` and Debian's fonts-dejavu-core.
"""

import os
import pty
import select
import subprocess
import tempfile
import termios
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).resolve().parent
PAPER, INK = "#1d2027", "#d7dae0"
# A common dark palette, by the names that pyte gives the terminal's colours.
PALETTE = {
    "green": "#98c379",
    "cyan": "#56b6c2",
    "magenta": "#c678dd",
    "brown": "#e5c07b",
    "7f7f7f": "#7f8794",
    "ff0000": "#e06c75",
}
CELL = (10, 19)
PICTURES = {
    "explore": ("sample:cnf-example", (124, 32), "\tll\t\tllll"),
    "pda": ("sample:wwr-pda", (124, 32), "\t4ll"),
    "ambiguity": ("sample:dangling-else", (100, 18), "\t5VVz"),
}


def screen_after(source: str, size: tuple[int, int], keys: str) -> pyte.Screen:
    screen = pyte.Screen(*size)
    stream = pyte.ByteStream(screen)
    terminal, far_end = pty.openpty()
    termios.tcsetwinsize(terminal, (size[1], size[0]))
    command = [str(HERE.parent / "target/release/pushdown"), source, "--theme", "dark"]
    with tempfile.TemporaryDirectory() as home:
        environment = {"XDG_DATA_HOME": home, "XDG_CONFIG_HOME": home, "TERM": "xterm-256color"}
        with subprocess.Popen(
            command, stdin=far_end, stdout=far_end, env=environment, start_new_session=True
        ) as process:
            for key in ["", *keys]:
                os.write(terminal, key.encode())
                while select.select([terminal], [], [], 0.4)[0]:
                    stream.feed(os.read(terminal, 1 << 16))
            process.kill()
    return screen


def picture(screen: pyte.Screen) -> Image.Image:
    fonts = [ImageFont.truetype(name, 16) for name in ("DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf")]
    image = Image.new("RGB", ((screen.columns + 2) * CELL[0], (screen.lines + 1) * CELL[1]), PAPER)
    pen = ImageDraw.Draw(image)
    for row, cells in screen.buffer.items():
        for column, cell in cells.items():
            x, y, ink = (column + 1) * CELL[0], (row + 0.5) * CELL[1], PALETTE.get(cell.fg, INK)
            if cell.reverse:
                pen.rectangle((x, y, x + CELL[0], y + CELL[1] - 1), fill=ink)
            if cell.underscore:
                pen.line((x, y + CELL[1] - 2, x + CELL[0], y + CELL[1] - 2), fill=ink)
            pen.text((x, y), cell.data, font=fonts[cell.bold], fill=PAPER if cell.reverse else ink)
    return image


if __name__ == "__main__":
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=HERE, check=True)
    for name, (source, size, keys) in PICTURES.items():
        picture(screen_after(source, size, keys)).save(HERE / f"{name}.png", optimize=True)
