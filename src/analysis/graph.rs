//! Directed graphs over small integers: components, and sets that flow along edges.

use crate::grammar::TerminalSet;

const UNSEEN: u32 = u32::MAX;

/// The successors of each node.
pub(crate) struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Graph {
    pub fn new(nodes: usize, edges: &[(u32, u32)]) -> Self {
        let mut starts = vec![0; nodes + 1];
        for &(from, _) in edges {
            starts[from as usize] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut targets = vec![0; edges.len()];
        for &(from, into) in edges.iter().rev() {
            starts[from as usize] -= 1;
            targets[starts[from as usize] as usize] = into;
        }
        Self { starts, targets }
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn successors(&self, node: u32) -> &[u32] {
        let node = node as usize;
        &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// For each node, whether a path from one of the roots leads to it.
    pub fn reached_from(&self, roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
        let mut reached = vec![false; self.len()];
        let mut pending: Vec<u32> = roots.into_iter().collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node as usize], true) {
                pending.extend(self.successors(node));
            }
        }
        reached
    }

    /// The strongly connected components, each after all that it leads to (Tarjan).
    pub fn components(&self) -> Vec<Vec<u32>> {
        let mut components = Vec::new();
        // A node's place on the stack, lowered to the earliest that it reaches.
        let mut low = vec![UNSEEN; self.len()];
        let finished = UNSEEN - 1;
        let mut stack = Vec::new();
        let mut path = Vec::new();
        for root in 0..self.len() as u32 {
            let mut entered = (low[root as usize] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entered.take() {
                    low[node as usize] = stack.len() as u32;
                    path.push((node, stack.len(), self.successors(node)));
                    stack.push(node);
                }
                let Some((node, depth, rest)) = path.last_mut() else {
                    break;
                };
                match rest.first() {
                    Some(&next) if low[next as usize] == UNSEEN => entered = Some(next),
                    Some(&next) => {
                        low[*node as usize] = low[*node as usize].min(low[next as usize]);
                        *rest = &rest[1..];
                    }
                    None => {
                        if low[*node as usize] as usize == *depth {
                            let component = stack.split_off(*depth);
                            for &member in &component {
                                low[member as usize] = finished;
                            }
                            components.push(component);
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }

    /// The components that hold a cycle, each sorted, and each after all that it leads to.
    pub fn cycles(&self) -> Vec<Vec<u32>> {
        let mut components = self.components();
        components.retain(|nodes| nodes.len() > 1 || self.successors(nodes[0]).contains(&nodes[0]));
        for nodes in &mut components {
            nodes.sort_unstable();
        }
        components
    }
}

/// Grows the sets until each edge `(from, into)` has `sets[from]` inside `sets[into]`.
/// It takes one union for each edge.
pub(crate) fn propagate(sets: &mut [TerminalSet], edges: &[(u32, u32)]) {
    let backwards: Vec<_> = edges.iter().map(|&(from, into)| (into, from)).collect();
    let sources = Graph::new(sets.len(), &backwards);
    for component in sources.components() {
        let mut all = std::mem::take(&mut sets[component[0] as usize]);
        for &member in &component {
            all.add_all(&sets[member as usize]);
            for &source in sources.successors(member) {
                all.add_all(&sets[source as usize]);
            }
        }
        for &member in &component[1..] {
            sets[member as usize] = all.clone();
        }
        sets[component[0] as usize] = all;
    }
}
