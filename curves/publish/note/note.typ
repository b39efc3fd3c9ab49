// The look of a note. Its content arrives as JSON, and none of it is evaluated.
#let note = json(bytes(sys.inputs.note))
#let (side, top-margin, foot-margin) = note.margins.map(length => length * 1pt)
#let small-page = note.page.at(0) < 500

#let ink = luma(0)
#let soft = luma(71)
#let hairline = 0.3pt + luma(200)
#let accent = rgb(note.accent)
// A pale accent will do for a rule, but text needs contrast.
#let accent-ink = {
  let (lightness, chroma, hue, _) = oklch(accent).components()
  if lightness > 53% { rgb(oklch(50%, chroma * 0.7, hue)) } else { accent }
}

#set document(title: note.title, description: note.subtitle, author: if note.company == none { () } else { note.company })
#set text(font: note.fonts, size: if small-page { 9pt } else { 10pt }, fill: ink, lang: "en", hyphenate: false)
#set par(leading: note.leading * 1em, spacing: (note.leading + 0.5) * 1em)
#set super(typographic: false, size: 0.7em, baseline: -0.45em)
#set sub(typographic: false, size: 0.7em, baseline: 0.2em)
#set list(marker: text(fill: accent-ink)[•], spacing: (note.leading + 0.2) * 1em)
#set enum(spacing: (note.leading + 0.2) * 1em, body-indent: 0.7em)
#show strong: set text(weight: "bold")
#show ref: set text(fill: accent-ink)
#show regex("\\(?(ft|m³?|L)/s\\)?|[0-9.]+ × [0-9.]+|\\bn = [0-9.]+"): box
// A word wider than any column may break anywhere.
#show regex("[^\s]{22,}"): word => word.text.clusters().map(box).join()

#let one-line(body, width) = context {
  let letters = body.clusters()
  let count = letters.len()
  while measure(letters.slice(0, count).join()).width > width { count -= 1 }
  if count < letters.len() { letters.slice(0, count - 2).join() + "…" } else { body }
}

#let measure-width = note.page.at(0) * 1pt - 2 * side
#set page(
  width: note.page.at(0) * 1pt,
  height: note.page.at(1) * 1pt,
  margin: (x: side, top: top-margin, bottom: foot-margin),
  header-ascent: 19pt,
  header: context if counter(page).get().first() > 1 {
    set text(size: 8pt, fill: soft)
    let tags = note.tags.join(" · ", default: "")
    let room = calc.min(measure(tags).width, 0.6 * measure-width)
    block(width: 100%, inset: (bottom: 5pt), stroke: (bottom: 0.6pt + accent), {
      one-line(note.title, measure-width - room - 16pt)
      h(1fr)
      one-line(tags, room + 1pt)
    })
  },
  footer-descent: 18pt,
  footer: context {
    set text(size: 8pt, fill: soft)
    one-line(if note.company == none { note.kind } else { note.company }, 0.75 * measure-width)
    h(1fr)
    [Page #counter(page).display() of #counter(page).final().first()]
  },
)

#set heading(numbering: "1.1")
#show heading: it => {
  let first = it.level == 1
  let size = if it.numbering == none { 15pt } else if first { 13pt } else { 10.5pt }
  set text(size: size, weight: "bold")
  set par(leading: 0.55em)
  block(above: if first { 1.65em } else { 1.45em }, below: 0.75em, sticky: true, {
    if it.numbering != none {
      text(fill: accent-ink, counter(heading).display(it.numbering))
      h(0.6em)
    }
    it.body
  })
}

#set math.equation(numbering: number => text(font: note.fonts, numbering("(1)", number)))
#show math.equation: set block(spacing: 13pt)
#show ref: it => if it.element != none and it.element.func() == math.equation {
  link(it.target, [Equation~#counter(math.equation).at(it.target).first()])
} else { it }

#set figure(gap: 7pt)
#set place(clearance: 24pt)
#show figure.where(kind: table): set figure.caption(position: top)
#let caption-line(lead, body) = block(width: 100%, sticky: true, align(left, {
  set text(size: 9pt)
  set par(leading: 0.55em)
  text(weight: "bold", fill: accent-ink, lead)
  h(0.7em)
  body
}))
#show figure.caption: it => caption-line(context [#it.supplement~#it.counter.display()], it.body)

#let runs(parts) = for part in parts {
  if type(part) == str { part } else {
    let (style, body) = part.pairs().first()
    if style == "ref" { ref(label(body)) } else {
      (bold: strong, italic: emph, super: super, sub: sub).at(style)(body)
    }
  }
}

#let named(body, name) = if name == none { body } else { [#body#label(name)] }

// Where a block ends, so that the spacing can be chosen to fill the last page.
#let end-mark = if note.trial {
  context [#metadata((page: here().page(), depth: (here().position().y - top-margin).pt()))<end>]
}

// Equations are built from the text's own letters, so that the note has one type family.
#let equation(item) = {
  let term(part) = if "runs" in part { runs(part.runs) } else if "bracket" in part {
    scale(y: 230%, box(inset: (bottom: 1pt), part.bracket))
  } else {
    let (over, under) = part.fraction.map(runs)
    grid(align: center, inset: (x: 2pt, y: 3.2pt), over, grid.hline(stroke: 0.5pt + ink), under)
  }
  let body = box(text(font: note.fonts, grid(
    columns: item.terms.len(), column-gutter: 0.3em, align: horizon, ..item.terms.map(term),
  )), baseline: 50% - 0.3em)
  set math.equation(numbering: none) if item.label == none
  named(math.equation(block: true, alt: item.alt, body), item.label)
}

#let design-table(item) = {
  let columns = item.columns
  let count = if item.runs == none { columns.first().cells.len() } else { item.runs.len() }
  let numeric = columns.map(column => column.indents != none)
  let cell(column, row) = if column.indents == none { column.cells.at(row) } else {
    h(column.indents.at(row) * 1pt) + column.cells.at(row)
  }
  // The headings repeat on each page, and there they say which table goes on.
  let goes-on = context if locate(label(item.label)).page() < here().page() and item.continued == none {
    let words = [Table~#counter(figure.where(kind: table)).at(label(item.label)).first(), continued]
    place(top + left, dy: -1.75em, pdf.artifact(box(width: 10em, align(left, text(weight: "bold", fill: accent-ink, words)))))
  }
  let title(column) = text(weight: "bold", column.heading) + if column == columns.first() and item.runs == none { goes-on }
  let grouped = columns.filter(column => "group" in column)
  let headings = if grouped == () { columns.map(title) } else {
    (
      ..columns.slice(0, -grouped.len()).map(column => table.cell(rowspan: 2, title(column))),
      table.cell(colspan: grouped.len(), align: center, stroke: (bottom: 0.4pt + soft), text(weight: "bold", grouped.first().group)),
      ..grouped.map(title),
    )
  }
  let heading-rows = if grouped == () { 1 } else { 2 }
  let body = {
    set text(size: item.size * 1pt)
    set par(leading: 0.5em)
    table(
      columns: columns.map(column => column.width * 1pt),
      align: (x, y) => if y >= heading-rows { left + top } else if numeric.at(x) { center + bottom } else { left + bottom },
      inset: (x, y) => (x: if not numeric.at(x) or y < heading-rows { 0.3em } else { 0em }, y: (0.12 + note.leading / 2.2) * 1em),
      fill: (x, y) => if y < heading-rows { accent.lighten(90%) },
      stroke: (x, y) => if y >= heading-rows { (bottom: hairline) },
      table.header(table.hline(stroke: 0.7pt + accent-ink), ..headings, table.hline(stroke: 0.4pt + soft)),
      ..range(count).map(row => if item.runs == none { columns.map(column => cell(column, row)) } else {
        let figures = for (gap, words) in item.runs.at(row) { h(gap * 1pt) + words }
        table.cell(colspan: columns.len(), figures)
      }).flatten(),
    )
    if item.notes != "" {
      block(above: 5pt, width: 100%, align(left, text(size: 8pt, fill: soft, item.notes)))
    }
  }
  let long = count > if item.runs == none { 22 } else { 30 }
  show figure: set block(breakable: long)
  block(above: 16pt, below: 16pt, breakable: long, if item.continued == none {
    named(figure(body, caption: item.caption, kind: table), item.label)
  } else {
    caption-line(ref(label(item.continued)), item.caption + ", continued")
    block(above: 7pt, body)
  })
}

#let chart(item, drawn: true) = {
  let (width, height) = item.size.map(length => length * 1pt)
  let picture = if drawn { image(item.file, width: width, height: height, alt: item.alt) } else {
    block(width: width, height: height)
  }
  if item.title == none {
    named(figure(picture + end-mark, caption: item.caption, kind: image, placement: auto), item.label)
  } else {
    pagebreak(weak: true)
    heading(numbering: none, item.title)
    named(figure(picture, caption: item.caption, kind: image), item.label)
  }
}

// The title block.
#block(width: 100%, below: 18pt, inset: (bottom: 12pt), stroke: (bottom: 1.6pt + accent), {
  set par(leading: 0.45em)
  let publisher = if note.company != none { text(size: 11pt, weight: "bold", note.company) }
  let logo = if note.logo != none {
    let alt = if note.company == none { "Publisher’s logo" } else { "Logo of " + note.company }
    context {
      let size = measure(image(note.logo, height: 40pt))
      image(note.logo, width: calc.min(size.width, 150pt), alt: alt)
    }
  }
  if logo != none or publisher != none {
    block(below: 20pt, grid(columns: (1fr, auto), column-gutter: 12pt, align: horizon, publisher, logo))
  }
  block(below: 10pt, text(size: 9pt, {
    text(weight: "bold", fill: accent-ink, tracking: 0.06em, upper(note.kind))
    for tag in note.tags { text(fill: soft, h(0.3em) + " · " + h(0.3em) + tag) }
  }))
  show title: set text(size: if small-page { 18pt } else { 23pt }, weight: "bold")
  title(note.title)
  block(above: 11pt, text(size: 12pt, fill: soft, note.subtitle))
})

#if note.contents {
  set text(size: 9pt)
  set outline.entry(fill: repeat(text(fill: soft)[.], gap: 0.25em))
  show outline.entry: it => block(above: 0.62em, link(it.element.location(), {
    box(width: 1.9em, text(fill: accent-ink, it.prefix()))
    it.inner()
  }))
  outline(title: none, depth: 1)
}

#for item in note.blocks {
  let kind = item.kind
  if kind == "heading" {
    named(heading(level: item.level, item.text), item.label)
  } else if kind == "paragraph" {
    block(sticky: item.sticky, par(runs(item.runs) + end-mark))
  } else if kind == "items" {
    (if item.numbered { enum } else { list })(..item.lines.map(line => runs(line) + end-mark))
  } else if kind == "equation" {
    equation(item)
  } else if kind == "table" {
    design-table(item)
    end-mark
  } else if kind == "figure" {
    chart(item, drawn: not note.trial)
  } else if kind == "disclaimer" {
    block(above: 20pt, width: 100%, inset: (top: 8pt), stroke: (top: hairline), {
      set text(size: 8pt, fill: soft)
      for line in item.lines { par(line + end-mark) }
    })
  }
}
