//! Lays out a railroad diagram as SVG.
//!
//! Every piece is entered at its left and left at its right, on one horizontal line. Its size is known
//! from its parts alone, so one pass measures and a second draws. All the lines are a single path.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::diagram::Diagram;
use super::html::escape;

/// The advance of the page's monospace font, in tenths of a pixel.
const CHARACTER_WIDTH: usize = 79;
const BOX_PADDING: usize = 22;
const HALF_BOX: usize = 12;
const RADIUS: usize = 9;
/// The room that branches need on each side to part and to meet.
const FORK: usize = 2 * RADIUS;
const SYMBOL_GAP: usize = 14;
const BRANCH_GAP: usize = 8;

#[derive(Clone, Copy)]
struct Size {
    width: usize,
    /// How far the piece reaches above its line.
    up: usize,
    down: usize,
}

impl Diagram {
    fn size(&self) -> Size {
        match self {
            Self::Symbol { name, .. } | Self::NodeKind(name) => {
                let width = (name.width() * CHARACTER_WIDTH).div_ceil(10) + BOX_PADDING;
                Size { width, up: HALF_BOX, down: HALF_BOX }
            }
            Self::Sequence(parts) => {
                let gaps = parts.len().saturating_sub(1) * SYMBOL_GAP;
                parts.iter().map(Self::size).fold(
                    Size { width: gaps, up: 0, down: 0 },
                    |all, part| Size {
                        width: all.width + part.width,
                        up: all.up.max(part.up),
                        down: all.down.max(part.down),
                    },
                )
            }
            Self::Choice(branches) => stacked(branches.iter()).0,
            Self::Loop { body, back } => stacked([&**body, back].into_iter()).0,
        }
    }

    pub fn svg(&self, description: &str) -> String {
        let Size { width, up, down } = self.size();
        let (width, y) = (width + 2 * SYMBOL_GAP, up.max(RADIUS) + 1);
        let mut canvas = Canvas::default();
        for end in [1, width + 1] {
            _ = write!(canvas.path, "M{end} {}v{HALF_BOX}", y - HALF_BOX / 2);
        }
        canvas.line(1, y, SYMBOL_GAP);
        canvas.draw(self, 1 + SYMBOL_GAP, y);
        canvas.line(1 + width - SYMBOL_GAP, y, SYMBOL_GAP);
        let (width, height) = (width + 2, y + down.max(RADIUS) + 1);
        format!(
            r#"<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="group" aria-label="{}"><path d="{}"/>{}</svg>"#,
            escape(description),
            canvas.path,
            canvas.boxes
        )
    }
}

/// The size of branches stacked one below the other, and how far each is below the first.
fn stacked<'a>(branches: impl Iterator<Item = &'a Diagram>) -> (Size, Vec<usize>) {
    let mut all = Size { width: 0, up: 0, down: 0 };
    let mut drops: Vec<usize> = Vec::new();
    for branch in branches.map(Diagram::size) {
        let drop = match drops.last() {
            Some(above) => (all.down + BRANCH_GAP + branch.up).max(above + 2 * RADIUS),
            None => {
                all.up = branch.up;
                0
            }
        };
        drops.push(drop);
        all.down = drop + branch.down;
        all.width = all.width.max(branch.width + 2 * FORK);
    }
    (all, drops)
}

#[derive(Default)]
struct Canvas {
    path: String,
    boxes: String,
}

impl Canvas {
    fn line(&mut self, x: usize, y: usize, length: usize) {
        if length > 0 {
            _ = write!(self.path, "M{x} {y}h{length}");
        }
    }

    fn draw(&mut self, diagram: &Diagram, x: usize, y: usize) {
        match diagram {
            Diagram::Symbol { name, card: Some(card) } => {
                let link = format!(r##"class="nonterminal" href="#rules/{card}""##);
                self.labelled_box("a", &link, name, [x, y], diagram.size().width);
            }
            Diagram::Symbol { name, card: None } => {
                self.labelled_box("g", r#"class="terminal""#, name, [x, y], diagram.size().width);
            }
            Diagram::NodeKind(name) => {
                self.labelled_box("g", r#"class="name""#, name, [x, y], diagram.size().width);
            }
            Diagram::Sequence(parts) => {
                let mut x = x;
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        self.line(x, y, SYMBOL_GAP);
                        x += SYMBOL_GAP;
                    }
                    self.draw(part, x, y);
                    x += part.size().width;
                }
            }
            Diagram::Choice(branches) => self.branches(branches.iter(), x, y, Self::fork),
            Diagram::Loop { body, back } => {
                self.branches([&**body, back].into_iter(), x, y, Self::turn_back)
            }
        }
    }

    /// Draws the first branch on the line and the others below it, where `connect` joins them on.
    fn branches<'a>(
        &mut self,
        branches: impl Iterator<Item = &'a Diagram> + Clone,
        x: usize,
        y: usize,
        connect: fn(&mut Self, [usize; 2], usize, usize),
    ) {
        let (Size { width, .. }, drops) = stacked(branches.clone());
        self.line(x, y, FORK);
        self.line(x + width - FORK, y, FORK);
        for (branch, drop) in branches.zip(drops) {
            let inner = width - 2 * FORK;
            self.draw(branch, x + FORK, y + drop);
            self.line(x + FORK + branch.size().width, y + drop, inner - branch.size().width);
            if drop > 0 {
                connect(self, [x, x + width], y, drop - 2 * RADIUS);
            }
        }
    }

    /// Curves that leave the line and rejoin it, running forwards.
    fn fork(&mut self, [left, right]: [usize; 2], y: usize, fall: usize) {
        let r = RADIUS;
        _ = write!(self.path, "M{left} {y}q{r} 0 {r} {r}v{fall}q0 {r} {r} {r}");
        _ = write!(self.path, "M{right} {y}q-{r} 0 -{r} {r}v{fall}q0 {r} -{r} {r}");
    }

    /// Curves that leave the line at the right and lead back to its left.
    fn turn_back(&mut self, [left, right]: [usize; 2], y: usize, fall: usize) {
        let r = RADIUS;
        _ = write!(self.path, "M{} {y}q-{r} 0 -{r} {r}v{fall}q0 {r} {r} {r}", left + 2 * r);
        _ = write!(self.path, "M{} {y}q{r} 0 {r} {r}v{fall}q0 {r} -{r} {r}", right - 2 * r);
    }

    fn labelled_box(
        &mut self,
        tag: &str,
        attributes: &str,
        name: &str,
        [x, y]: [usize; 2],
        width: usize,
    ) {
        _ = write!(
            self.boxes,
            r#"<{tag} {attributes}><rect x="{x}" y="{}" width="{width}" height="{}"/><text x="{}" y="{y}">{}</text></{tag}>"#,
            y - HALF_BOX,
            2 * HALF_BOX,
            x + width / 2,
            escape(name)
        );
    }
}
