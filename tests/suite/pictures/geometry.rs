//! Reads the boxes and edges back from an SVG picture, knowing only SVG.

#[derive(Clone, Debug)]
pub struct Shape {
    pub class: String,
    pub label: String,
    pub hover: String,
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Shape {
    pub fn middle(&self) -> f64 {
        (self.left + self.right) / 2.0
    }

    pub fn is(&self, class: &str) -> bool {
        self.class.split(' ').any(|own| own == class)
    }
}

pub struct Picture {
    pub shapes: Vec<Shape>,
    /// Points along each edge, close together.
    pub edges: Vec<Vec<(f64, f64)>>,
}

impl Picture {
    pub fn read(svg: &str) -> Self {
        let document = roxmltree::Document::parse(svg).unwrap();
        let groups = document.descendants().filter_map(|group| {
            let child = |name| group.children().find(|it| it.has_tag_name(name));
            let text = |name| {
                child(name)
                    .and_then(|it| it.text())
                    .unwrap_or("")
                    .to_owned()
            };
            let rect = group.children().rfind(|it| it.has_tag_name("rect"))?;
            let number = |name| rect.attribute(name).unwrap().parse::<f64>().unwrap();
            child("text").filter(|_| !group.has_tag_name("svg"))?;
            Some(Shape {
                class: group.attribute("class")?.to_owned(),
                label: text("text"),
                hover: text("title"),
                left: number("x"),
                right: number("x") + number("width"),
                top: number("y"),
                bottom: number("y") + number("height"),
            })
        });
        let edges = (document.descendants()).filter(|it| {
            it.attribute("class")
                .is_some_and(|class| class.starts_with("edge"))
        });
        Self {
            shapes: groups.collect(),
            edges: edges.map(|it| trace(it.attribute("d").unwrap())).collect(),
        }
    }

    pub fn labels(&self, class: &str) -> Vec<&str> {
        let shapes = self.shapes.iter().filter(|shape| shape.is(class));
        shapes.map(|shape| shape.label.as_str()).collect()
    }

    /// The shapes at the ends of the edges that leave a shape's bottom, in the order drawn.
    pub fn children(&self, parent: &Shape) -> Vec<&Shape> {
        let own = (self.edges.iter()).filter(|edge| edge[0] == (parent.middle(), parent.bottom));
        let at = |&end: &(f64, f64)| self.shapes.iter().find(|it| (it.middle(), it.top) == end);
        own.map(|edge| at(edge.last().unwrap()).expect("an edge ends at a shape"))
            .collect()
    }

    pub fn assert_no_overlaps(&self) {
        for (at, a) in self.shapes.iter().enumerate() {
            for b in &self.shapes[..at] {
                let is_apart =
                    a.right < b.left || b.right < a.left || a.bottom < b.top || b.bottom < a.top;
                assert!(is_apart, "{a:?} touches {b:?}");
            }
        }
    }

    pub fn assert_no_edge_crosses_a_shape(&self) {
        for &(x, y) in self.edges.iter().flatten() {
            let holds = |it: &&Shape| {
                it.left < x && x < it.right && it.top + 1.0 < y && y < it.bottom - 1.0
            };
            assert!(
                !self.shapes.iter().any(|it| holds(&it)),
                "{x}, {y} is in {:?}",
                self.shapes.iter().find(holds)
            );
        }
    }
}

fn trace(path: &str) -> Vec<(f64, f64)> {
    let starts: Vec<_> = path
        .match_indices(char::is_alphabetic)
        .map(|(at, _)| at)
        .chain([path.len()])
        .collect();
    let mut points: Vec<(f64, f64)> = Vec::new();
    let mut mirrored = (0.0, 0.0);
    for piece in starts.windows(2).map(|pair| &path[pair[0]..pair[1]]) {
        let numbers: Vec<f64> = piece[1..]
            .split_whitespace()
            .map(|it| it.parse().unwrap())
            .collect();
        let pairs: Vec<_> = numbers
            .chunks_exact(2)
            .map(|pair| (pair[0], pair[1]))
            .collect();
        let size = if piece.starts_with('S') { 2 } else { 3 };
        for pairs in pairs
            .chunks(size)
            .chain(pairs.is_empty().then_some(&[][..]))
        {
            let (x, y) = points.last().copied().unwrap_or_default();
            let controls = match &piece[..1] {
                "M" => {
                    points.push(pairs[0]);
                    continue;
                }
                "H" => vec![(numbers[0], y)],
                "V" => vec![(x, numbers[0])],
                "q" => pairs.iter().map(|(dx, dy)| (x + dx, y + dy)).collect(),
                "C" => pairs.to_vec(),
                "S" => [&[mirrored], pairs].concat(),
                other => panic!("path command {other}"),
            };
            if let [.., control, end] = controls[..] {
                mirrored = (2.0 * end.0 - control.0, 2.0 * end.1 - control.1);
            }
            let controls = [&[(x, y)], &controls[..]].concat();
            points.extend((1..=16).map(|step| bezier(&controls, f64::from(step) / 16.0)));
        }
    }
    points
}

fn bezier(controls: &[(f64, f64)], t: f64) -> (f64, f64) {
    let mut points = controls.to_vec();
    for last in (1..points.len()).rev() {
        for at in 0..last {
            let (a, b) = (points[at], points[at + 1]);
            points[at] = (a.0 + (b.0 - a.0) * t, a.1 + (b.1 - a.1) * t);
        }
    }
    points[0]
}
