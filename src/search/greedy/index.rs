//! The blocks in order of merit, indexed by size and by the boxes that they use.
//!
//! Sets of blocks are bit sets over this order. "Fits this space and is in stock" is then four
//! sets joined word by word, and the best blocks come first.

use crate::decode::Grid;
use crate::model::Length;
use crate::search::instance::Blocks;

/// The most sets kept for one axis.
const BUCKETS: Length = 256;

/// The blocks in one word of a set.
pub const WORD: usize = 64;
/// The words that are joined at a time.
pub const LINE: usize = 8;
/// The blocks that are valued at a time.
pub const LANES: usize = 32;
pub type Line = [u64; LINE];

#[derive(Clone, Copy)]
pub struct Entry {
    pub size: [Length; 3],
    pub block: u32,
    /// With each face weighted.
    pub surface: f32,
}

/// The blocks of half a word of a set, laid out for vectors.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Batch {
    pub size: [[f32; LANES]; 3],
    /// The share of a block's surface that one face across each axis has.
    pub face: [[f32; LANES]; 3],
    /// The part of a block's value that does not depend on the space. It never rises along the index.
    pub merit: [f32; LANES],
}

impl Batch {
    fn new(entries: &[Entry], face_weight: [f32; 3], merit: impl Fn(u32) -> f32) -> Self {
        let mut batch = Self::default();
        for (lane, entry) in entries.iter().enumerate() {
            let size = entry.size.map(|side| side as f32);
            let face: [f32; 3] =
                std::array::from_fn(|axis| size[(axis + 1) % 3] * size[(axis + 2) % 3] * face_weight[axis]);
            for axis in 0..3 {
                (batch.size[axis][lane], batch.face[axis][lane]) = (size[axis], face[axis] / entry.surface);
            }
            batch.merit[lane] = merit(entry.block);
        }
        batch
    }
}

/// The blocks of one word that need `count` boxes of some kind.
#[derive(Clone, Copy)]
pub struct Users {
    pub count: u32,
    pub word: u32,
    pub bits: u64,
}

pub struct BlockIndex {
    pub entries: Vec<Entry>,
    pub batches: Vec<Batch>,
    /// The greatest extent of any block along each axis.
    pub longest: [f32; 3],
    /// Each lane's bit. As constants they would lead the compiler to take the lanes one by one.
    pub lane_bits: [u32; LANES],
    axes: [ExtentIndex; 3],
    /// For each line, the least volume of any block up to its end.
    least_volumes: Vec<f32>,
    /// Kind by kind, the greatest need first.
    pub users: Vec<Users>,
    /// Where each kind's users start, and where the last kind's end.
    pub first_user: Vec<u32>,
}

impl BlockIndex {
    pub fn new(blocks: &Blocks, kinds: usize, face_weight: [f32; 3], merit: impl Fn(u32) -> f64) -> Self {
        let merits: Vec<f64> = (0..blocks.len() as u32).map(merit).collect();
        let greatest = merits.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let merit = |block: u32| (merits[block as usize] / greatest) as f32;
        let entry = |(block, grid): (u32, &Grid)| {
            let ([x, y, z], weight) = (grid.size.axes().map(|side| side as f32), face_weight);
            Entry {
                size: grid.size.axes(),
                block,
                surface: 2.0 * (y * z * weight[0] + x * z * weight[1] + x * y * weight[2]),
            }
        };
        let mut entries: Vec<Entry> = (0..).zip(&blocks.grids).map(entry).collect();
        entries.sort_by_cached_key(|entry| std::cmp::Reverse(merit(entry.block).to_bits()));
        let batches = entries.chunks(LANES).map(|entries| Batch::new(entries, face_weight, merit)).collect();
        let least_so_far = |least: &mut f32, line: &[Entry]| {
            *least = line.iter().map(|entry| volume(entry.size)).fold(*least, f32::min);
            Some(*least)
        };
        let least_volumes = entries.chunks(LINE * WORD).scan(f32::INFINITY, least_so_far).collect();

        let mut by_kind = vec![Vec::new(); kinds];
        for (rank, entry) in (0u32..).zip(&entries) {
            for part in blocks.parts(entry.block) {
                by_kind[part.kind as usize].push(Users {
                    count: part.count,
                    word: rank / 64,
                    bits: 1 << (rank % 64),
                });
            }
        }
        let (mut users, mut first_user) = (Vec::new(), vec![0]);
        for mut of_kind in by_kind {
            of_kind.sort_by_key(|users| std::cmp::Reverse(users.count));
            let same_word = of_kind.chunk_by(|a, b| (a.count, a.word) == (b.count, b.word));
            users.extend(same_word.map(|all| Users { bits: all.iter().map(|one| one.bits).sum(), ..all[0] }));
            first_user.push(users.len() as u32);
        }
        let longest =
            std::array::from_fn(|axis| entries.iter().map(|entry| entry.size[axis]).max().unwrap_or(0));
        let axes = std::array::from_fn(|axis| ExtentIndex::new(&entries, axis, longest[axis]));
        Self {
            entries,
            batches,
            longest: longest.map(|extent: Length| extent as f32),
            lane_bits: std::array::from_fn(|lane| 1 << lane),
            axes,
            least_volumes,
            users,
            first_user,
        }
    }

    pub fn lines(&self) -> usize {
        self.least_volumes.len()
    }

    /// No block of an earlier line fits `room`. Small spaces so pass over most of the index.
    #[inline(always)]
    pub fn first_line(&self, room: [Length; 3]) -> usize {
        let volume = volume(room);
        self.least_volumes.partition_point(|&least| least > volume)
    }

    /// All blocks that are at most `extent` long on `axis`, and some that are slightly longer.
    #[inline(always)]
    pub fn within(&self, axis: usize, extent: Length) -> &[Line] {
        let index = &self.axes[axis];
        let bucket = (extent >> index.dropped_bits).min(index.last_bucket) as usize;
        &index.sets.as_chunks().0[bucket * self.lines()..][..self.lines()]
    }
}

/// Rounding keeps order, so a block that fits never has more than its room.
#[inline(always)]
fn volume([x, y, z]: [Length; 3]) -> f32 {
    x as f32 * y as f32 * z as f32
}

struct ExtentIndex {
    dropped_bits: u32,
    last_bucket: Length,
    sets: Vec<u64>,
}

impl ExtentIndex {
    fn new(entries: &[Entry], axis: usize, longest: Length) -> Self {
        let dropped_bits = Length::BITS - (longest / BUCKETS).leading_zeros();
        let (last_bucket, words) =
            (longest >> dropped_bits, entries.len().div_ceil(WORD).next_multiple_of(LINE));
        let mut sets = vec![0; (last_bucket as usize + 1) * words];
        for (rank, entry) in entries.iter().enumerate() {
            sets[(entry.size[axis] >> dropped_bits) as usize * words + rank / 64] |= 1 << (rank % 64);
        }
        for word in words..sets.len() {
            sets[word] |= sets[word - words];
        }
        Self { dropped_bits, last_bucket, sets }
    }
}
