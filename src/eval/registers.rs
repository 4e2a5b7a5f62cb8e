//! The stack and the slots of one node, over any kind of values.

use super::fault::Fault;
use super::program::Data;
use super::snippets::SnippetId;

pub(super) trait Values {
    /// Its default is Rhai's `()`.
    type Value: Clone + Default;

    fn new_list(&mut self) -> Self::Value;
    fn append(&mut self, list: Self::Value, item: Self::Value) -> Self::Value;
    fn run(&mut self, snippet: SnippetId, inputs: Vec<Self::Value>) -> Result<Self::Value, Fault>;
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Registers<V> {
    pub stack: Vec<V>,
    pub slots: Vec<V>,
}

impl<V: Clone + Default> Registers<V> {
    pub fn pop(&mut self) -> V {
        self.stack.pop().unwrap_or_default()
    }

    pub fn pop_many(&mut self, count: usize) -> Vec<V> {
        self.stack.split_off(self.stack.len() - count)
    }

    /// The registers that a child starts with.
    pub fn for_call(&mut self, arguments: usize) -> Self {
        Self {
            stack: Vec::new(),
            slots: self.pop_many(arguments),
        }
    }

    pub fn apply(&mut self, data: Data, values: &mut impl Values<Value = V>) -> Result<(), Fault> {
        let value = match data {
            Data::Unit => V::default(),
            Data::NewList => values.new_list(),
            Data::Append => {
                let item = self.pop();
                values.append(self.pop(), item)
            }
            Data::Copy => self.stack.last().cloned().unwrap_or_default(),
            Data::Discard => {
                self.pop();
                return Ok(());
            }
            Data::Store(slot) => {
                *self.slot(slot) = self.pop();
                return Ok(());
            }
            Data::Load {
                slot,
                is_last: true,
            } => std::mem::take(self.slot(slot)),
            Data::Load { slot, .. } => self.slot(slot).clone(),
            Data::Run { snippet, inputs } => values.run(snippet, self.pop_many(inputs))?,
        };
        self.stack.push(value);
        Ok(())
    }

    fn slot(&mut self, slot: usize) -> &mut V {
        if self.slots.len() <= slot {
            self.slots.resize(slot + 1, V::default());
        }
        &mut self.slots[slot]
    }
}
