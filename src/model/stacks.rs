//! Many stacks that share their lower parts, so that a step of a run costs only what it pushes.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Stack(u32);

impl Stack {
    pub const EMPTY: Stack = Stack(0);

    pub fn is_empty(self) -> bool {
        self == Stack::EMPTY
    }
}

#[derive(Clone, Debug)]
pub struct Stacks<T> {
    /// The top, the stack under it, and the height.
    cells: Vec<(T, Stack, u32)>,
}

impl<T> Default for Stacks<T> {
    fn default() -> Self {
        Stacks { cells: Vec::new() }
    }
}

impl<T: Copy> Stacks<T> {
    pub fn push(&mut self, under: Stack, top: T) -> Stack {
        self.cells.push((top, under, self.height(under) as u32 + 1));
        Stack(self.cells.len() as u32)
    }

    /// Pushes `string`, whose first element ends on top.
    pub fn push_all(&mut self, under: Stack, string: &[T]) -> Stack {
        string.iter().rev().fold(under, |under, &top| self.push(under, top))
    }

    pub fn pop(&self, stack: Stack) -> Option<(T, Stack)> {
        let &(top, under, _) = &self.cells[(stack.0 as usize).checked_sub(1)?];
        Some((top, under))
    }

    /// The stack less its top `count` elements.
    pub fn under(&self, stack: Stack, count: usize) -> Stack {
        (0..count).fold(stack, |stack, _| self.pop(stack).map_or(stack, |(_, under)| under))
    }

    pub fn height(&self, stack: Stack) -> usize {
        (stack.0 as usize).checked_sub(1).map_or(0, |cell| self.cells[cell].2 as usize)
    }

    /// The elements, top first.
    pub fn iter(&self, stack: Stack) -> impl Iterator<Item = T> + '_ {
        std::iter::successors(self.pop(stack), |&(_, under)| self.pop(under)).map(|(top, _)| top)
    }

    pub fn cells(&self) -> usize {
        self.cells.len()
    }
}
