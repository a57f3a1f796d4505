//! What handlers remember between requests.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

/// One value of each type that is asked for, so that a graph need not know what its handlers keep.
#[derive(Default)]
pub(crate) struct Caches(RefCell<Vec<Rc<dyn Any>>>);

impl Caches {
    pub(crate) fn get<T: Default + 'static>(&self) -> Rc<T> {
        let mut caches = self.0.borrow_mut();
        caches.iter().find_map(|cache| cache.clone().downcast().ok()).unwrap_or_else(|| {
            let cache = Rc::new(T::default());
            caches.push(cache.clone());
            cache
        })
    }
}
