// Reads a `strings` asset, which maps keys to texts.

#ifndef BIJOU_STRINGS_H_
#define BIJOU_STRINGS_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/strings_parts.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {

// A non-owning view, cheap to copy and safe to share between threads.
// `IndexView` names the one construction to link, or AnyIndex for all.
template <typename IndexView = AnyIndex>
class BasicStrings {
 public:
  using Parts = internal::StringsParts<IndexView>;
  using Iterator = internal::SlotIterator<BasicStrings>;

  struct Entry {
    StoredKey key;
    const char* text;
  };

  // No strings.
  constexpr BasicStrings() = default;

  // For generated headers.
  constexpr explicit BasicStrings(const Parts& parts) : parts_(parts) {}

  // Lets linked-in strings stand wherever opened ones can.
  template <typename Other, typename Self = IndexView,
            typename = std::enable_if_t<std::is_same_v<Self, AnyIndex>>>
  constexpr BasicStrings(  // NOLINT(google-explicit-constructor)
      const BasicStrings<Other>& other)
      : parts_{other.parts().WithAnyIndex(), other.parts().texts} {}

  // Checks the whole asset. After success no call reads out of bounds or loops
  // without end, and every text ends inside the asset, whatever the bytes were.
  static Result<BasicStrings> Open(Bytes bytes) {
    return internal::OpenView<BasicStrings, internal::Trust::kVerify>(bytes);
  }

  // Takes constant time. Only for bytes that are known to be intact.
  static Result<BasicStrings> OpenTrusted(Bytes bytes) {
    return internal::OpenView<BasicStrings, internal::Trust::kTrusted>(bytes);
  }

  constexpr size_t size() const { return parts_.scheme.count; }
  constexpr bool empty() const { return size() == 0; }
  constexpr KeyType key_type() const { return parts_.scheme.type; }
  constexpr bool ignores_case() const { return parts_.scheme.ignore_case; }

  // Returns the key's text, which is UTF-8 and ends with a NUL, or null. A key
  // of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE const char* Find(const Key& key) const {
    const uint32_t slot = parts_.FindSlot(key);
    return slot == internal::kNoSlot ? nullptr : parts_.texts.At(slot);
  }

  // Sets texts[i] to Find(keys[i]), overlapping the keys' memory reads.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count, const char** texts) const {
    // A copy, which the stores to `texts` cannot alias.
    const Parts parts = parts_;
    parts.FindBatch(
        keys, count, texts,
        [&](uint32_t slot) BIJOU_INLINE_LAMBDA {
          BIJOU_PREFETCH(parts.texts.positions +
                         size_t{slot} * parts.texts.width);
        },
        [&](uint32_t slot)
            BIJOU_INLINE_LAMBDA { return parts.texts.At(slot); });
  }

  // The entry in a slot. Requires slot < size(). The order of the slots is
  // arbitrary, and changes when the keys do.
  Entry At(size_t slot) const {
    const auto at = static_cast<uint32_t>(slot);
    return {parts_.KeyAt(at), parts_.texts.At(at)};
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size()); }

  // For Bijou's own use.
  constexpr const Parts& parts() const { return parts_; }

 private:
  Parts parts_;
};

using Strings = BasicStrings<>;

}  // namespace bijou

#endif  // BIJOU_STRINGS_H_
