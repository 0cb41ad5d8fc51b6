// Range and prefix queries on the views whose slots are in key order.

#ifndef BIJOU_INTERNAL_ORDERED_H_
#define BIJOU_INTERNAL_ORDERED_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/any_index.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/text.h"
#include "bijou/key.h"

namespace bijou {

// Consecutive entries of a view, which must outlive this.
template <typename View>
class Entries {
 public:
  using Iterator = internal::SlotIterator<View>;

  constexpr Entries() = default;
  constexpr Entries(const View* view, size_t first, size_t end)
      : view_(view), first_(first), end_(end < first ? first : end) {}

  // False, with no entries, if the view is not ordered or has another type of
  // key.
  constexpr bool ok() const { return view_ != nullptr; }

  constexpr size_t first_slot() const { return first_; }
  constexpr size_t size() const { return end_ - first_; }
  constexpr bool empty() const { return size() == 0; }
  constexpr Iterator begin() const { return Iterator(view_, first_); }
  constexpr Iterator end() const { return Iterator(view_, end_); }

 private:
  const View* view_ = nullptr;
  size_t first_ = 0;
  size_t end_ = 0;
};

namespace internal {

// Negative if `a` comes first, by unsigned bytes. Letters that fold count as
// lower case.
template <typename Text>
int CompareText(std::string_view a, const Text& b, bool ignore_case) {
  for (size_t i = 0; i < a.size() && i < b.size(); ++i) {
    const auto x =
        static_cast<uint8_t>(ignore_case ? LowerCaseByte(a[i]) : a[i]);
    const auto y =
        static_cast<uint8_t>(ignore_case ? LowerCaseByte(b[i]) : b[i]);
    if (x != y) return x - y;
  }
  return int{a.size() > b.size()} - int{a.size() < b.size()};
}

// Integers compare by their values, whatever their types.
template <typename Key>
bool Precedes(const KeyScheme& scheme, const StoredKey& stored,
              const Key& key) {
  if constexpr (kIsIntegerKey<Key>) {
    const bool stored_is_negative =
        scheme.type == KeyType::kSigned && stored.number >> 63 != 0;
    return stored_is_negative != IsNegative(key)
               ? stored_is_negative
               : stored.number < PlainKey(key);
  } else {
    return CompareText(stored.text, PlainKey(key), scheme.ignore_case) < 0;
  }
}

// A base of Table and Strings. The bounds need not be keys. Each query is a
// binary search of the stored keys.
template <typename View>
class OrderedQueries {
 public:
  // The entries whose keys are at least `from` and less than `to`.
  template <typename From, typename To>
  Entries<View> Range(const From& from, const To& to) const& {
    if (!Answers<From>() || !Answers<To>()) return {};
    return {&view(), LowerBound(from), LowerBound(to)};
  }

  // The entries whose keys are at least `from`.
  template <typename From>
  Entries<View> RangeFrom(const From& from) const& {
    if (!Answers<From>()) return {};
    return {&view(), LowerBound(from), view().size()};
  }

  // The entries whose keys start with this text.
  template <typename Prefix>
  Entries<View> WithPrefix(const Prefix& prefix) const& {
    static_assert(!kIsIntegerKey<Prefix>, "a prefix is a text");
    if (!Answers<Prefix>()) return {};
    const auto text = PlainKey(prefix);
    return {&view(), LowerBound(prefix), CountWhile([&](const StoredKey& key) {
              const std::string_view start(key.text.data(),
                                           key.text.size() < text.size()
                                               ? key.text.size()
                                               : text.size());
              return CompareText(start, text, view().ignores_case()) <= 0;
            })};
  }

  // Entries would outlive a temporary view, such as InCulture returns.
  template <typename From, typename To>
  void Range(const From&, const To&) const&& = delete;
  template <typename From>
  void RangeFrom(const From&) const&& = delete;
  template <typename Prefix>
  void WithPrefix(const Prefix&) const&& = delete;

 private:
  const View& view() const { return static_cast<const View&>(*this); }

  template <typename Key>
  bool Answers() const {
    static_assert(kMayHold<LemonHash, decltype(view().parts().index)>,
                  "build the asset with the index lemonhash");
    return view().is_ordered() &&
           (view().empty() || view().parts().scheme.template CanHold<Key>());
  }

  template <typename Key>
  size_t LowerBound(const Key& bound) const {
    return CountWhile([&](const StoredKey& key) {
      return Precedes(view().parts().scheme, key, bound);
    });
  }

  template <typename Holds>
  size_t CountWhile(Holds holds) const {
    uint32_t first = 0;
    for (auto end = static_cast<uint32_t>(view().size()); first < end;) {
      const uint32_t middle = first + (end - first) / 2;
      if (holds(view().parts().KeyAt(middle))) {
        first = middle + 1;
      } else {
        end = middle;
      }
    }
    return first;
  }
};

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_INTERNAL_ORDERED_H_
