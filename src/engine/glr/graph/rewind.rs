//! Freeing the nodes of a graph that only recognises, and so is tried on much that leads nowhere.

use super::{Edge, Graph, Heads, NONE, StackNode};

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    nodes: usize,
    edges: usize,
}

impl Graph<'_> {
    pub fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len(),
            edges: self.edges.len(),
        }
    }

    /// Forgets the nodes made since the mark.
    pub fn rewind(&mut self, mark: Mark) {
        self.nodes.truncate(mark.nodes);
        self.edges.truncate(mark.edges);
        self.first_open = mark.nodes as u32;
    }

    /// Drops the nodes that none of these heads can get back to.
    pub fn keep_only(&mut self, live: &mut [&mut Heads]) {
        let heads = live.iter_mut().flat_map(|heads| &mut heads.0);
        let mut tops: Vec<&mut u32> = heads
            .filter_map(|head| Some(&mut head.below.as_mut()?.0))
            .collect();
        let mut numbers = vec![NONE; self.nodes.len()];
        let mut kept = Vec::new();
        let mut renumber = |node: u32, kept: &mut Vec<StackNode>| {
            if numbers[node as usize] == NONE {
                numbers[node as usize] = kept.len() as u32;
                kept.push(self.nodes[node as usize]);
            }
            numbers[node as usize]
        };
        for top in &mut tops {
            **top = renumber(**top, &mut kept);
        }
        let mut edges = Vec::new();
        let mut next = 0;
        while let Some(&node) = kept.get(next) {
            kept[next].first_edge = edges.len() as u32;
            for &edge in &self.edges[node.first_edge as usize..][..node.edge_count as usize] {
                let origin = renumber(edge.origin, &mut kept);
                edges.push(Edge { origin, ..edge });
            }
            next += 1;
        }
        self.first_open = kept.len() as u32;
        (self.nodes, self.edges) = (kept, edges);
    }
}
