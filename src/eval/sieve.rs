//! Predicates as a filter on the forest.
//!
//! A *task* is a node of the forest with the states in which it is entered, which hold its
//! inherited values. Its trees are sorted into *classes* by the states in which they leave it, and
//! each class is a node of the new forest. So every tree is in one class, and none is listed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fault::{Cause, Fault};
use super::matcher::{ArrivalId, Health, Matcher, StateId};
use super::negations::Negations;
use super::program::Next;
use super::terms::Interner;
use super::trails::{Link, NO_TRAIL, TrailId, Trails};
use crate::grammar::automaton::Ending;
use crate::source::Span;
use crate::tree::{Forest, Label, NO_CHILDREN, NodeId, Pack, Packed};

/// A fault, and the stretch of input where it came up.
pub(super) type Blame = (Fault, Span);

/// One match under way.
#[derive(Clone)]
struct Thread {
    /// Which of its task's entering states it came from.
    entry: u32,
    state: StateId,
    trail: TrailId,
    blame: Option<Rc<Blame>>,
}

struct Class {
    node: NodeId,
    threads: Box<[Thread]>,
}

type TaskId = usize;

struct Task {
    node: NodeId,
    entries: u32,
    classes: Vec<Rc<Class>>,
    waiting: Vec<Waiter>,
}

/// What a task does with each class of one of its pieces.
#[derive(Clone)]
enum Waiter {
    /// The piece is the list before this child.
    TakeChild(TaskId, NodeId),
    /// The piece is the child, after this class of the list before it.
    Extend(TaskId, Rc<Class>, NodeId),
    /// The piece is the whole list of a rule or a part.
    Complete(TaskId, Ending),
}

enum Job {
    Start(TaskId),
    Deliver(Waiter, Rc<Class>),
}

/// The trees whose predicates hold.
pub(super) struct Sifted {
    pub root: NodeId,
    /// How the first of them was matched.
    pub trail: TrailId,
    /// The node of the old forest that each new one is a class of.
    pub origins: Vec<NodeId>,
    packs: Vec<(NodeId, Pack)>,
}

struct Sieve<'s, 'a> {
    forest: &'a Forest,
    negations: &'s Negations,
    matcher: &'s mut Matcher<'a>,
    trails: &'s mut Trails,
    entry_lists: Interner<Vec<StateId>>,
    tasks: Vec<Task>,
    task_numbers: FxHashMap<(NodeId, u32), TaskId>,
    exits: Interner<Vec<(u32, StateId)>>,
    class_nodes: FxHashMap<(TaskId, u32), NodeId>,
    jobs: Vec<Job>,
    origins: Vec<NodeId>,
    packs: Vec<(NodeId, Pack)>,
}

/// Fails with a refusal if no tree is left.
pub(super) fn sift<'a>(
    forest: &'a Forest,
    negations: &Negations,
    matcher: &mut Matcher<'a>,
    trails: &mut Trails,
) -> Result<Sifted, Blame> {
    let start = matcher.start(forest.grammar.start);
    let mut sieve = Sieve {
        forest,
        negations,
        matcher,
        trails,
        entry_lists: Interner::new(),
        tasks: Vec::new(),
        task_numbers: FxHashMap::default(),
        exits: Interner::new(),
        class_nodes: FxHashMap::default(),
        jobs: Vec::new(),
        origins: Vec::new(),
        packs: Vec::new(),
    };
    let entries = sieve.entry_lists.number(vec![start]);
    let root = sieve.task(forest.root().id() as NodeId, entries);
    while let Some(job) = sieve.jobs.pop() {
        match job {
            Job::Start(task) => sieve.start(task),
            Job::Deliver(waiter, class) => {
                let (Waiter::TakeChild(task, _)
                | Waiter::Extend(task, ..)
                | Waiter::Complete(task, _)) = waiter;
                let span = forest.packed.span(sieve.tasks[task].node);
                sieve
                    .deliver(waiter, &class)
                    .map_err(|fault| (fault, span))?;
            }
        }
    }
    let with = |health| {
        let mut classes = sieve.tasks[root].classes.iter();
        classes.find(|class| sieve.matcher.health(class.threads[0].state) == health)
    };
    match (with(Health::Broken), with(Health::Sound)) {
        (None, Some(sound)) => Ok(Sifted {
            root: sound.node,
            trail: sound.threads[0].trail,
            origins: sieve.origins,
            packs: sieve.packs,
        }),
        (broken, _) => {
            let class = broken.or(with(Health::Refused));
            let blame = class.and_then(|class| class.threads[0].blame.as_deref().cloned());
            Err(blame.unwrap_or((Cause::Refusal.into(), forest.root().span())))
        }
    }
}

impl Sifted {
    /// The old nodes keep their numbers, and the new ones follow them.
    pub fn packed(&mut self, old: &Packed) -> Packed {
        let mut packed = old.clone();
        for &origin in &self.origins {
            packed.add(old.label(origin), old.span(origin));
        }
        self.packs.sort_by_key(|&(node, _)| node);
        for group in self.packs.chunk_by(|a, b| a.0 == b.0) {
            let packs: Vec<_> = group.iter().map(|&(_, pack)| pack).collect();
            packed.set_packs(group[0].0, &packs);
        }
        packed
    }
}

impl Sieve<'_, '_> {
    fn task(&mut self, node: NodeId, entries: u32) -> TaskId {
        *self.task_numbers.entry((node, entries)).or_insert_with(|| {
            self.jobs.push(Job::Start(self.tasks.len()));
            self.tasks.push(Task {
                node,
                entries,
                classes: Vec::new(),
                waiting: Vec::new(),
            });
            self.tasks.len() - 1
        })
    }

    fn start(&mut self, task: TaskId) {
        let Task { node, entries, .. } = self.tasks[task];
        let packed = &self.forest.packed;
        if node == NO_CHILDREN {
            let states = self.entry_lists.get(entries).iter();
            let threads = states.zip(0..).map(|(&state, entry)| Thread {
                entry,
                state,
                trail: NO_TRAIL,
                blame: None,
            });
            let threads = threads.collect();
            return self.announce(task, Class { node, threads });
        }
        for pack in packed.packs(node).iter().rev() {
            let waiter = match packed.label(node) {
                None => Waiter::TakeChild(task, pack.child()),
                Some(_) => Waiter::Complete(task, pack.ending()),
            };
            self.wait(pack.list, entries, waiter);
        }
    }

    fn wait(&mut self, node: NodeId, entries: u32, waiter: Waiter) {
        let task = self.task(node, entries);
        let task = &mut self.tasks[task];
        let known = task.classes.iter().cloned();
        (self.jobs).extend(known.map(|class| Job::Deliver(waiter.clone(), class)));
        // Most tasks have one waiter and one class, and there may be millions of tasks.
        task.waiting
            .reserve_exact(usize::from(task.waiting.is_empty()));
        task.waiting.push(waiter);
    }

    fn announce(&mut self, task: TaskId, class: Class) {
        let (task, class) = (&mut self.tasks[task], Rc::new(class));
        let waiting = task.waiting.iter().cloned();
        (self.jobs).extend(waiting.map(|waiter| Job::Deliver(waiter, class.clone())));
        task.classes.push(class);
    }

    fn deliver(&mut self, waiter: Waiter, class: &Rc<Class>) -> Result<(), Fault> {
        match waiter {
            Waiter::TakeChild(task, child) => {
                let steps = self.steps(class, self.next_for(child))?;
                let entries = self.entries(&steps);
                if entries.is_empty() {
                    let threads = Box::default();
                    return self.extend(
                        task,
                        class,
                        child,
                        &Class {
                            node: child,
                            threads,
                        },
                    );
                }
                let entries = self.entry_lists.number(entries);
                self.wait(child, entries, Waiter::Extend(task, class.clone(), child));
                Ok(())
            }
            Waiter::Extend(task, list, child) => self.extend(task, &list, child, class),
            Waiter::Complete(task, ending) => self.complete(task, class, ending),
        }
    }

    fn next_for(&self, child: NodeId) -> Next {
        let symbol = self.forest.packed.label(child).and_then(Label::symbol);
        symbol.map_or(Next::OpenPart, Next::Symbol)
    }

    /// Each thread with each of its ways to `next`, by preference.
    fn steps<'c>(
        &mut self,
        list: &'c Class,
        next: Next,
    ) -> Result<Vec<(&'c Thread, ArrivalId)>, Fault> {
        let mut steps = Vec::new();
        for thread in &list.threads {
            let ways = self.matcher.ways(thread.state, next)?;
            steps.extend(ways.map(|arrival| (thread, arrival)));
        }
        Ok(steps)
    }

    fn entries(&self, steps: &[(&Thread, ArrivalId)]) -> Vec<StateId> {
        let insides = steps
            .iter()
            .filter_map(|&(_, way)| self.matcher.arrival(way).inside);
        let mut entries: Vec<_> = insides.collect();
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    fn extend(
        &mut self,
        task: TaskId,
        list: &Class,
        old_child: NodeId,
        child: &Class,
    ) -> Result<(), Fault> {
        let next = self.next_for(old_child);
        let steps = self.steps(list, next)?;
        let entries = self.entries(&steps);
        let text = &self.forest.source().text()[self.forest.packed.span(old_child).range()];
        // A predicate is blamed for the children before it, or else for the one after it.
        let span = self
            .span(list)
            .unwrap_or(self.forest.packed.span(old_child));
        let mut threads = Vec::new();
        for (thread, way) in steps {
            let arrival = self.matcher.arrival(way).clone();
            let Some(inside) = arrival.inside else {
                let value = arrival.is_wanted.then(|| self.matcher.terms.text(text));
                let state = value.map_or(arrival.after, |it| {
                    self.matcher.with_value(arrival.after, it)
                });
                threads.push(self.advance(thread, way, state, None, span));
                continue;
            };
            let entry = entries.partition_point(|&it| it < inside) as u32;
            let first = child.threads.partition_point(|it| it.entry < entry);
            for inner in child.threads[first..]
                .iter()
                .take_while(|it| it.entry == entry)
            {
                let state = match next {
                    Next::OpenPart => inner.state,
                    _ => self.matcher.after_call(way, inner.state),
                };
                threads.push(self.advance(thread, way, state, Some(inner), span));
            }
        }
        self.add(task, threads, Pack::extending(list.node, child.node));
        Ok(())
    }

    fn complete(&mut self, task: TaskId, list: &Class, mut ending: Ending) -> Result<(), Fault> {
        let node = self.tasks[task].node;
        let span = self.forest.packed.span(node);
        let steps = match self.forest.packed.label(node) {
            Some(Label::Rule(rule, _)) => {
                let mut ends = self.steps(list, Next::End)?;
                ends.retain(|&(_, end)| {
                    self.negations.allow(rule, span, self.matcher.arrival(end))
                });
                // Each entry keeps its first match that no predicate refused.
                let is_refused =
                    |end| self.matcher.health(self.matcher.arrival(end).after) == Health::Refused;
                ends.sort_by_key(|&(thread, end)| (thread.entry, is_refused(end)));
                ends.dedup_by_key(|(thread, _)| thread.entry);
                let held = ends.iter().filter(|&&(_, end)| !is_refused(end));
                let alternatives = held.map(|&(_, end)| self.matcher.arrival(end).alternative);
                ending.alternative = alternatives.min().unwrap_or(ending.alternative);
                ends
            }
            _ => self.steps(list, Next::ClosePart)?,
        };
        let threads = steps.into_iter().map(|(thread, end)| {
            self.advance(thread, end, self.matcher.arrival(end).after, None, span)
        });
        let threads = threads.collect();
        self.add(task, threads, Pack::completing(list.node, ending));
        Ok(())
    }

    /// The text of a list, if it has any.
    fn span(&self, list: &Class) -> Option<Span> {
        let packed = &self.forest.packed;
        let origin = self.origins.get(list.node as usize - packed.node_count())?;
        Some(packed.span(*origin)).filter(|span| !span.is_empty())
    }

    fn advance(
        &mut self,
        thread: &Thread,
        arrival: ArrivalId,
        state: StateId,
        inner: Option<&Thread>,
        span: Span,
    ) -> Thread {
        let fault = self.matcher.arrival(arrival).fault.as_deref();
        Thread {
            entry: thread.entry,
            state,
            blame: (thread.blame.clone())
                .or_else(|| Some(Rc::new((fault?.clone(), span))))
                .or_else(|| inner?.blame.clone()),
            trail: self.trails.add(Link {
                before: thread.trail,
                arrival,
                inside: inner.map_or(NO_TRAIL, |inner| inner.trail),
            }),
        }
    }

    /// Puts the trees of a pack into the class that their threads tell.
    fn add(&mut self, task: TaskId, mut threads: Vec<Thread>, pack: Pack) {
        let mut seen = rustc_hash::FxHashSet::default();
        match threads.len() {
            0 => return,
            1 => {}
            _ => threads.retain(|thread| seen.insert((thread.entry, thread.state))),
        }
        let exit = threads.iter().map(|thread| (thread.entry, thread.state));
        let exit = self.exits.number(exit.collect());
        let fresh = (self.forest.packed.node_count() + self.origins.len()) as NodeId;
        let node = *self.class_nodes.entry((task, exit)).or_insert(fresh);
        self.packs.push((node, pack));
        if node == fresh {
            self.origins.push(self.tasks[task].node);
            let threads = threads.into();
            self.announce(task, Class { node, threads });
        }
    }
}
