// Lays a patch over a base, as a CompositeDataTable does.
//
//   const bijou::Patched items(kItems, *opened_patch);
//   const Item* sword = items.Find("Sword");

#ifndef BIJOU_PATCHED_H_
#define BIJOU_PATCHED_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <iterator>

#include "bijou/key.h"

namespace bijou {

// Two tables of one row type, or two Strings, seen as one in which the patch's
// entries win. It holds both views by value. `Base` may be a Patched itself.
template <typename Base, typename Patch>
class Patched {
 public:
  using Entry = typename Patch::Entry;

  // Passes the patch's entries, and then those of the base that it leaves.
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Entry;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Entry;

    Iterator(const Patched* view, typename Patch::Iterator in_patch,
             typename Base::Iterator in_base)
        : view_(view), in_patch_(in_patch), in_base_(in_base) {
      SkipReplaced();
    }

    Entry operator*() const {
      if (in_patch_ != view_->patch_.end()) return *in_patch_;
      const auto [key, value] = *in_base_;
      return {key, value};
    }
    Iterator& operator++() {
      if (in_patch_ != view_->patch_.end()) {
        ++in_patch_;
      } else {
        ++in_base_;
        SkipReplaced();
      }
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator& other) const {
      return in_patch_ == other.in_patch_ && in_base_ == other.in_base_;
    }
    bool operator!=(const Iterator& other) const { return !(*this == other); }

   private:
    void SkipReplaced() {
      while (in_base_ != view_->base_.end() &&
             view_->patch_.Contains((*in_base_).key)) {
        ++in_base_;
      }
    }

    const Patched* view_;
    typename Patch::Iterator in_patch_;
    typename Base::Iterator in_base_;
  };

  constexpr Patched(const Base& base, const Patch& patch)
      : base_(base), patch_(patch) {}

  template <typename Key>
  auto Find(const Key& key) const {
    const auto found = patch_.Find(key);
    return found != nullptr ? found : base_.Find(key);
  }

  template <typename Key, typename Value>
  decltype(auto) FindOr(const Key& key, const Value& fallback) const {
    return patch_.FindOr(key, base_.FindOr(key, fallback));
  }

  template <typename Key>
  bool Contains(const Key& key) const {
    return patch_.Contains(key) || base_.Contains(key);
  }

  // For Strings.
  template <typename Key>
  const char* FindPlural(const Key& key, uint64_t n) const {
    const char* found = patch_.FindPlural(key, n);
    return found != nullptr ? found : base_.FindPlural(key, n);
  }

  constexpr KeyType key_type() const { return base_.key_type(); }

  Iterator begin() const {
    return Iterator(this, patch_.begin(), base_.begin());
  }
  Iterator end() const { return Iterator(this, patch_.end(), base_.end()); }

 private:
  Base base_;
  Patch patch_;
};

}  // namespace bijou

#endif  // BIJOU_PATCHED_H_
