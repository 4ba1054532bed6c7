//! The quick path for a batch. It takes a run of like items through one stage at a time, since
//! the CPU overlaps short loops but not the steps of one item.

use crate::options::Options;
use crate::quick::Reader;
use crate::raw::{Vm, Word};
use gettime_core::format::{Block, Clocks, Moment, Reading, Template};

const RUN_ITEMS: usize = 64;

/// What is the same for every item of a batch, and room for a run's stages.
pub struct QuickRun<'a, 'c> {
    template: &'c Template,
    clocks: &'c Clocks<'c>,
    reader: Reader<'c>,
    is_packed: bool,
    reads_integers: bool,
    reads_text: bool,
    /// Each item's moment, and the list after it.
    moments: Vec<(Moment, Word<'a>)>,
    readings: Vec<Reading<'c>>,
}

impl<'a, 'c> QuickRun<'a, 'c> {
    pub fn new(template: &'c Template, clocks: &'c Clocks<'c>, options: &Options<'c>) -> Self {
        let settings = &options.settings;
        QuickRun {
            template,
            clocks,
            reader: Reader {
                db_zone: settings.db_zone.flatten(),
                disambiguation: settings.disambiguation,
            },
            is_packed: options.is_packed,
            reads_integers: settings.per_second == 1,
            reads_text: settings.custom_formats_tried,
            moments: Vec::with_capacity(RUN_ITEMS),
            readings: Vec::with_capacity(RUN_ITEMS),
        }
    }

    /// Takes items off `list`, prepends their texts to `results`, and gives their number.
    #[inline(never)]
    pub fn convert(
        &mut self,
        vm: Vm<'a>,
        list: &mut Word<'a>,
        results: &mut Word<'a>,
        block: &mut Block,
    ) -> usize {
        let reader = self.reader;
        self.moments.clear();
        if self.is_packed {
            self.read(vm, *list, |item| reader.packed(vm.i64(item)?));
        } else if self.reads_integers {
            self.read(vm, *list, |item| Reader::integer(vm.i64(item)?));
        }
        if self.reads_text && self.moments.is_empty() {
            self.read(vm, *list, |item| reader.iso(vm.bytes(item)?));
        }
        let (clocks, template) = (self.clocks, self.template);
        self.readings.clear();
        self.readings.extend(self.moments.iter().map_while(|&(at, _)| clocks.read(at)));
        for (reading, &(_, rest)) in self.readings.iter().zip(&self.moments) {
            let text = vm.binary(template.print(reading, block));
            (*list, *results) = (rest, vm.prepend(text, *results));
        }
        self.readings.len()
    }

    #[inline(always)]
    fn read(&mut self, vm: Vm<'a>, mut list: Word<'a>, read: impl Fn(Word<'a>) -> Option<Moment>) {
        while self.moments.len() < RUN_ITEMS
            && let Some((head, tail)) = vm.cell(list)
            && let Some(moment) = read(head)
        {
            self.moments.push((moment, tail));
            list = tail;
        }
    }
}
