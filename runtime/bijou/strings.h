// Reads a `strings` asset, which maps keys to texts in one or more cultures.
//
//   const bijou::Strings texts = kTexts.InCulture("pt-BR");
//   Show(texts.Find("Continue"), texts.FindPlural("%d apple", apples));

#ifndef BIJOU_STRINGS_H_
#define BIJOU_STRINGS_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/culture_queries.h"
#include "bijou/internal/lookup/slot_queries.h"
#include "bijou/internal/ordered.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/strings_parts.h"
#include "bijou/internal/view.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {

// See internal/view.h for Open, size and the other members of every view,
// internal/culture_queries.h for InCulture and the cultures' names,
// internal/lookup/slot_queries.h for Contains and FindSlot, and
// internal/ordered.h for Range and WithPrefix.
//
// A non-owning view, cheap to copy and safe to share between threads.
// `IndexView` names the one construction to link, an IndexAmong of several, or
// AnyIndex for all.
template <typename IndexView = AnyIndex>
class BasicStrings
    : public internal::AssetView<BasicStrings<IndexView>,
                                 internal::StringsParts<IndexView>>,
      public internal::CultureQueries<BasicStrings<IndexView>>,
      public internal::SlotQueries<BasicStrings<IndexView>>,
      public internal::OrderedQueries<BasicStrings<IndexView>> {
  using Base =
      internal::AssetView<BasicStrings, internal::StringsParts<IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using Base::size;
  using typename Base::Parts;
  using Iterator = internal::SlotIterator<BasicStrings>;

  struct Entry {
    StoredKey key;
    const char* text;
  };

  constexpr BasicStrings() = default;

  // Lets linked-in strings stand wherever opened ones can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr BasicStrings(  // NOLINT(google-explicit-constructor)
      const BasicStrings<Other>& other)
      : Base(other.parts().template Widened<IndexView>()) {}

  // Returns the key's text, which is UTF-8 and ends with a NUL, or null. A key
  // of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE const char* Find(const Key& key) const {
    const internal::Match match = parts().Find(key);
    return match.found() ? parts().TextIn(match.slot) : nullptr;
  }

  // Returns the key's text, or else `fallback`. It takes no branch on which, so
  // it is the quicker call where hits and misses are mixed.
  template <typename Key>
  BIJOU_INLINE const char* FindOr(const Key& key, const char* fallback) const {
    if (this->empty()) return fallback;
    const internal::Match match =
        parts().template Find<internal::OnMiss::kCarryOn>(key);
    const char* text =
        parts().TextIn(internal::Choose(match.difference, match.slot, 0));
    return internal::EntryOr(match, text, 0, fallback);
  }

  // As Find, in the plural form for `n` things. A text without such forms is
  // returned as it is.
  template <typename Key>
  const char* FindPlural(const Key& key, uint64_t n) const {
    const uint32_t slot = parts().FindSlot(key);
    if (slot == internal::kNoSlot) return nullptr;
    return parts().texts.PluralAt(parts().TextOf(slot), n);
  }

  // False under --drop-keys. An unknown key then gets some text too, unless
  // fingerprints reject it, and the entries have empty keys.
  constexpr bool has_keys() const { return !parts().dropped.are_dropped; }

  // Sets texts[i] to Find(keys[i]), overlapping the keys' memory reads.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count, const char** texts) const {
    const Parts copy = parts();
    copy.FindBatch(keys, count, texts, TextsOf{copy});
  }

  // The entry in a slot, which must be below size(). The order of the slots is
  // arbitrary, and changes when the keys do.
  Entry At(size_t slot) const {
    BIJOU_ASSERT(slot < size());
    const auto at = static_cast<uint32_t>(slot);
    return {parts().KeyAt(at), parts().TextIn(at)};
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size()); }

 private:
  struct TextsOf {
    BIJOU_INLINE void Prefetch(uint32_t slot) const {
      BIJOU_PREFETCH(strings.texts.positions +
                     size_t{strings.TextOf(slot)} * strings.texts.width);
    }
    BIJOU_INLINE const char* operator()(const internal::Match& match) const {
      return match.found() ? strings.TextIn(match.slot) : nullptr;
    }

    const Parts& strings;
  };
};

using Strings = BasicStrings<>;

}  // namespace bijou

#endif  // BIJOU_STRINGS_H_
