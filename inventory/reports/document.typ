// Lays out the blocks of document.py. All text arrives as strings, and none is evaluated.
#let data = json(bytes(sys.inputs.document))
#let accent = rgb("#11604f")
#let muted = rgb("#62655c")

#set document(title: data.title + ": " + data.subtitle)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: data.language)
#set page(
  paper: "a4",
  margin: (x: 20mm, y: 22mm),
  footer: context text(size: 8.5pt, fill: muted, grid(
    columns: (1fr, auto), column-gutter: 2em,
    data.title + ": " + data.subtitle,
    data.words.page.replace("{page}", str(here().page())).replace("{pages}", str(counter(page).final().first())),
  )),
)
#set heading(numbering: (..n) => if n.pos().len() < 3 { numbering("1.1", ..n) })
#show heading: set text(fill: accent)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 3): it => block(sticky: true, it.body)
#show heading.where(level: 4): it => block(sticky: true, above: 1.2em, text(fill: black, it.body))
#show regex("\bm3\b"): [m#super[3]]
#show regex("\b(CO2|CH4|N2O|SO2|NH3)\b"): it => {
  for letter in it.text { if letter in "234" { sub(letter) } else { letter } }
}
#show figure.caption: it => block(sticky: it.kind == table, width: 100%, align(left, text(size: 9.5pt, it)))
#show figure.where(kind: table): set figure.caption(position: top)
#show figure: set block(above: 1.3em, below: 1.3em)

#let cell-of(cell) = {
  let (value, ..marks) = cell.split("\u{1f}")
  let power = value.match(regex("^(−?\\d\\.\\d+)e−0?(\\d+)$"))
  if value == data.words.missing {
    text(fill: rgb("#a8271d"), value)
  } else if power != none {
    box(power.captures.at(0) + "×10" + super(typographic: false, "−" + power.captures.at(1)))
  } else { value }
  for mark in marks { h(1.5pt, weak: true) + super(typographic: false, size: 0.75em, baseline: -0.35em, mark) }
}

#let table-of(item) = {
  show figure: set block(breakable: item.rows.len() > 16 or item.rows.flatten().any(cell => cell.len() > 150))
  let last = item.rows.len()
  figure(kind: table, supplement: data.words.table, caption: item.caption, {
    set text(size: 8.8pt, number-width: "tabular")
    show table.cell: it => if it.y == 0 or (item.total and it.y == last) { strong(it) } else { it }
    table(
      columns: item.widths.map(share => if share > 0 { share * 1fr } else { auto }),
      align: (x, y) => (
        (if item.columns.at(x) == "n" { right } else { left }) + (if y == 0 { bottom } else { top })
      ),
      inset: (x: 5pt, y: 3.5pt),
      stroke: (_, y) => (bottom: if y in (0, last) { 0.6pt + accent } else { 0.3pt + luma(215) }),
      fill: (_, y) => if y == 0 { rgb("#e4f1ec") },
      table.header(..item.headings),
      ..item.rows.flatten().map(cell => table.cell(
        breakable: cell.len() > 1500,
        cell-of(cell),
      )),
    )
    if item.note != "" {
      block(above: 0.6em, width: 100%, align(left, text(size: 8.5pt, fill: muted, item.note)))
    }
  })
}

#text(size: 24pt, weight: "bold", fill: accent, data.title)
#v(-1.2em)
#text(size: 15pt, data.subtitle)
#line(length: 100%, stroke: 0.8pt + accent)
#grid(
  columns: (auto, 1fr), column-gutter: 1.5em, row-gutter: 0.7em,
  ..data.facts.map(((name, value)) => (text(fill: muted, name), value)).flatten(),
)

#for (at, item) in data.blocks.enumerate() {
  if item.kind == "contents" {
    v(2em)
    outline(title: data.words.contents, depth: 2)
    pagebreak()
  } else if item.kind == "heading" {
    heading(level: item.level, item.text)
  } else if item.kind == "paragraph" {
    let next = data.blocks.at(at + 1, default: item)
    block(sticky: next.kind != "heading", par(item.text))
  } else if item.kind == "note" {
    block(sticky: item.leads, text(size: 9pt, fill: muted, item.text))
  } else if item.kind == "items" {
    list(..item.items)
  } else if item.kind == "picture" {
    figure(image(bytes(item.svg), format: "svg", width: 100%, alt: item.caption), supplement: data.words.figure, caption: item.caption)
  } else {
    table-of(item)
  }
}
