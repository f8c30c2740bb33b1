//! For each box, the boxes that wait for it.

const END: u32 = u32::MAX;

struct Link {
    waiter: u32,
    next: u32,
}

/// Linked lists in one vector, which spares an allocation a box. Links are used again.
pub(super) struct Chains {
    heads: Vec<u32>,
    links: Vec<Link>,
    spare: Vec<u32>,
}

impl Chains {
    pub fn new(boxes: usize) -> Self {
        Self { heads: vec![END; boxes], links: Vec::new(), spare: Vec::new() }
    }

    pub fn wait(&mut self, waiter: usize, awaited: usize) {
        let link = Link { waiter: waiter as u32, next: self.heads[awaited] };
        if let Some(at) = self.spare.pop() {
            self.heads[awaited] = at;
            self.links[at as usize] = link;
        } else {
            self.heads[awaited] = self.links.len() as u32;
            self.links.push(link);
        }
    }

    /// Takes one waiter off the list of `awaited`.
    pub fn release(&mut self, awaited: usize) -> Option<usize> {
        let at = self.heads[awaited];
        let link = self.links.get(at as usize)?;
        self.heads[awaited] = link.next;
        self.spare.push(at);
        Some(link.waiter as usize)
    }
}
