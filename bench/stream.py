#!/usr/bin/env python3
"""A gigabyte of JSON through a streaming lexer, to `parse` and to a push parser, beside `parse` on a string."""
import os
import shutil
import tempfile

import measure

FOLDER = measure.workplace("stream")
SIZE = 10 ** 9
ROUNDS = 4


def build():
    shutil.copytree(measure.ROOT / "bench/stream", FOLDER, dirs_exist_ok=True)
    spec = (FOLDER / "whole.lex").read_text()
    (FOLDER / "stream.lex").write_text(spec.replace("%type", "%option stream\n%type"))
    for tool, name in [("rlex", "whole.lex"), ("rlex", "stream.lex"), ("ryacc", "count.y")]:
        measure.run([measure.tool(tool), name], cwd=FOLDER)
    measure.run(["rustc", "--edition=2024", "-O", "-Ccodegen-units=1", "main.rs"], cwd=FOLDER)


def main():
    build()
    documents = b"".join(path.read_bytes() for path in sorted(measure.SHARED.glob("race/data/*.json")))
    with tempfile.NamedTemporaryFile(dir=FOLDER) as file:
        while file.tell() < SIZE:
            file.write(documents)
        file.flush()
        # Or else the kernel would be writing the file out during the runs.
        os.fsync(file.fileno())
        runs = [{way: measure.run([FOLDER / "main", way, file.name]) for way in ["whole", "stream", "push"]}
                for _ in range(ROUNDS)]
        size = file.tell()
    assert len({run.stdout.split()[1] for each in runs for run in each.values()}) == 1, "the counts differ"
    whole, stream, push = (size / 1e6 / min(float(each[way].stdout.split()[0]) for each in runs) for way in runs[0])
    measure.result("1 GB: speed from a file / speed in memory", stream / whole,
                   f"{stream:.0f} MB/s, {whole:.0f} MB/s", at_least=0.75)
    measure.result("1 GB: the same, pushing each token", push / whole, f"{push:.0f} MB/s", at_least=0.75)
    measure.result("1 GB: peak memory of the stream, MB", max(each["stream"].megabytes for each in runs), at_most=10)


if __name__ == "__main__":
    main()
