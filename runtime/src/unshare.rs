//! Changing what a counted pointer holds, without its other owners seeing.

use crate::Rc;

/// [`Rc::make_mut`], with the copying kept out of the caller.
#[inline(always)]
pub fn unshare<T: Clone>(content: &mut Rc<T>) -> &mut T {
    #[cold]
    #[inline(never)]
    fn copy<T: Clone>(content: &mut Rc<T>) -> &mut T {
        Rc::make_mut(content)
    }
    if Rc::get_mut(content).is_none() {
        return copy(content);
    }
    Rc::get_mut(content).expect("it was just seen to have one owner")
}

/// `unshare` as a method, which reads better in the middle of a place.
pub trait Unshare<T> {
    fn unshare(&mut self) -> &mut T;
}

impl<T: Clone> Unshare<T> for Rc<T> {
    #[inline(always)]
    fn unshare(&mut self) -> &mut T {
        unshare(self)
    }
}
