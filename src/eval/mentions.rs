//! Where a piece of code mentions variables: which are free, and which mentions are the last.
//!
//! Rhai copies a value whenever a variable is read. Moving it at its last mention keeps code that
//! wraps its child's value, such as `[sign, left, right]`, linear in the depth of the tree.

use rhai::{AST, ASTFlags, ASTNode, Expr, ImmutableString, Position, Stmt};

/// Finding the last mentions is quadratic, so in longer code values are simply copied.
const MAX_COMPARED_MENTIONS: usize = 1000;

pub(super) struct Mention {
    pub name: ImmutableString,
    pub position: Position,
    /// Whether the code itself does not declare it.
    pub is_free: bool,
    /// From the top statement down to the mention.
    path: Vec<Step>,
    /// Whether the whole value is read, and at most once.
    is_plain_read: bool,
}

#[derive(Clone, Copy)]
struct Step {
    address: usize,
    is_statement: bool,
    /// Among the branches of the `if` or `switch` above it, of which only one runs.
    branch: Option<usize>,
}

#[derive(Default)]
pub(super) struct Mentions {
    /// In the order of the text, but for the cases of a `switch`.
    pub all: Vec<Mention>,
    /// Constants, and variables that a closure shares.
    pinned: Vec<ImmutableString>,
    /// Whether some call, written `f!()`, can see every variable.
    lends_scope: bool,
}

impl Mentions {
    /// `body` holds statements alone, or one function.
    pub fn of(body: &AST) -> Self {
        let mut mentions = Self::default();
        body.walk(&mut |path| mentions.visit(path));
        mentions
    }

    /// The mentions after which nothing can read the variable again.
    pub fn last(&self) -> impl Iterator<Item = &Mention> {
        let is_tractable = !self.lends_scope && self.all.len() <= MAX_COMPARED_MENTIONS;
        let candidates = (self.all.iter().enumerate()).filter(move |(_, it)| {
            is_tractable && it.is_plain_read && !self.pinned.contains(&it.name)
        });
        let last = candidates.filter(|&(at, mention)| {
            let others = self.all.iter().enumerate();
            others
                .filter(|(other_at, other)| *other_at != at && other.name == mention.name)
                .all(|(other_at, other)| !may_follow(other, mention, other_at < at))
        });
        last.map(|(_, mention)| mention)
    }

    fn visit(&mut self, path: &[ASTNode<'_>]) -> bool {
        match path.last() {
            Some(ASTNode::Expr(Expr::Variable(variable, _, position))) => self.all.push(Mention {
                name: variable.1.clone(),
                position: *position,
                is_free: variable.0.is_none(),
                path: (0..path.len()).map(|at| step(path, at)).collect(),
                is_plain_read: is_plain_read(path),
            }),
            Some(ASTNode::Stmt(Stmt::Share(shared))) => {
                (self.pinned).extend(shared.iter().map(|(variable, _)| variable.name.clone()));
            }
            Some(ASTNode::Stmt(Stmt::Var(declared, flags, _)))
                if flags.contains(ASTFlags::CONSTANT) =>
            {
                self.pinned.push(declared.0.name.clone());
            }
            Some(ASTNode::Stmt(Stmt::FnCall(call, _)) | ASTNode::Expr(Expr::FnCall(call, _))) => {
                self.lends_scope |= call.capture_parent_scope;
            }
            // Rhai's walk leaves out the value of a `break`.
            Some(ASTNode::Stmt(Stmt::BreakLoop(Some(value), ..))) => {
                value.walk(&mut path.to_vec(), &mut |path| self.visit(path));
            }
            _ => {}
        }
        true
    }
}

fn step(path: &[ASTNode<'_>], at: usize) -> Step {
    let parent = at.checked_sub(1).map(|above| path[above]);
    match path[at] {
        ASTNode::Stmt(statement) => Step {
            address: std::ptr::from_ref(statement).addr(),
            is_statement: true,
            branch: match parent {
                Some(ASTNode::Stmt(Stmt::If(choice, _))) => Some(usize::from(
                    choice.body.iter().any(|it| std::ptr::eq(it, statement)),
                )),
                _ => None,
            },
        },
        ASTNode::Expr(expr) => Step {
            address: std::ptr::from_ref(expr).addr(),
            is_statement: false,
            branch: match parent {
                Some(ASTNode::Stmt(Stmt::Switch(switch, _))) => {
                    (switch.1.expressions.iter()).position(|case| std::ptr::eq(&case.rhs, expr))
                }
                _ => None,
            },
        },
        _ => Step {
            address: 0,
            is_statement: false,
            branch: None,
        },
    }
}

fn is_plain_read(path: &[ASTNode<'_>]) -> bool {
    let repeats = |node: &ASTNode<'_>| {
        matches!(
            node,
            ASTNode::Stmt(Stmt::While(..) | Stmt::Do(..) | Stmt::For(..))
        )
    };
    let is_target = match path {
        [.., ASTNode::Expr(Expr::Dot(..) | Expr::Index(..)), _] => true,
        [
            ..,
            ASTNode::Stmt(Stmt::Assignment(sides)),
            ASTNode::Expr(side),
        ] => std::ptr::eq(&sides.1.lhs, *side),
        _ => false,
    };
    !is_target && !path.iter().any(repeats)
}

/// Whether `other` may be read after `mention`. Within one expression the order is not the text's.
fn may_follow(other: &Mention, mention: &Mention, is_other_earlier: bool) -> bool {
    let mut pairs = other.path.iter().zip(&mention.path);
    let Some((theirs, ours)) = pairs.find(|(theirs, ours)| theirs.address != ours.address) else {
        return true;
    };
    match ours.branch {
        Some(_) if theirs.branch != ours.branch => false,
        _ => !(ours.is_statement && is_other_earlier),
    }
}
