// Iteration over the entries of a view, in slot order.

#ifndef BIJOU_INTERNAL_SLOT_ITERATOR_H_
#define BIJOU_INTERNAL_SLOT_ITERATOR_H_

#include <cstddef>
#include <iterator>

namespace bijou::internal {

// Yields View::At(slot) by value. The view must outlive the iterator.
template <typename View>
class SlotIterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = typename View::Entry;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = value_type;

  constexpr SlotIterator() = default;
  constexpr SlotIterator(const View* view, size_t slot)
      : view_(view), slot_(slot) {}

  value_type operator*() const { return view_->At(slot_); }

  SlotIterator& operator++() {
    ++slot_;
    return *this;
  }
  SlotIterator operator++(int) { return SlotIterator(view_, slot_++); }

  bool operator==(const SlotIterator& other) const {
    return slot_ == other.slot_;
  }
  bool operator!=(const SlotIterator& other) const { return !(*this == other); }

 private:
  const View* view_ = nullptr;
  size_t slot_ = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_SLOT_ITERATOR_H_
