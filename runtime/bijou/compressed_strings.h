// Reads a `strings` asset that was compiled with --compress.
//
//   char buffer[kTexts.buffer_size()];
//   if (const auto text = kTexts.Read("Continue", buffer)) Show(*text);

#ifndef BIJOU_COMPRESSED_STRINGS_H_
#define BIJOU_COMPRESSED_STRINGS_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/c99/decode.h"
#include "bijou/internal/culture_queries.h"
#include "bijou/internal/lookup/slot_queries.h"
#include "bijou/internal/strings_parts.h"
#include "bijou/internal/view.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {
namespace internal {

// The texts lie as plain ones do, but their bytes are codes.
template <typename IndexView>
struct CompressedParts : StringsParts<IndexView> {
  Status LoadContent(const Container& container) {
    const Status status =
        StringsParts<IndexView>::LoadContent(container, /*is_compressed=*/true);
    if (status != Status::kOk) return status;
    const fb::Texts& stored =
        *container.root().content_as_StringsContent()->texts();
    symbols = stored.symbols()->data();
    symbols_size = stored.symbols()->size();
    buffer_size = stored.buffer_size();
    return symbols_size != 0 ? Status::kOk : Status::kCorrupt;
  }

  // `codes` may be null, for a miss.
  Result<std::string_view> Decode(const char* codes, Buffer buffer) const {
    auto* text = reinterpret_cast<char*>(buffer.data());
    const bijou_status status = bijou_decode_text(
        symbols, symbols_size, reinterpret_cast<const bijou_coded_text*>(codes),
        text, buffer.size());
    if (status != BIJOU_OK) return static_cast<Status>(status);
    return std::string_view(text);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const StringsParts<IndexView>&>(*this), symbols,
          symbols_size, buffer_size);
  }

  const uint8_t* symbols = nullptr;
  uint32_t symbols_size = 0;
  uint32_t buffer_size = 1;
};

}  // namespace internal

// See strings.h for the members that it shares with Strings.
//
// Each Read writes a text and its NUL to the caller's buffer, and returns the
// text. A miss is kNoSuchKey, and a buffer that is too short kBufferTooSmall.
// After either, the buffer holds the empty text.
template <typename IndexView = AnyIndex>
class BasicCompressedStrings
    : public internal::AssetView<BasicCompressedStrings<IndexView>,
                                 internal::CompressedParts<IndexView>>,
      public internal::CultureQueries<BasicCompressedStrings<IndexView>>,
      public internal::SlotQueries<BasicCompressedStrings<IndexView>> {
  using Base = internal::AssetView<BasicCompressedStrings,
                                   internal::CompressedParts<IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using Base::size;
  using typename Base::Parts;

  constexpr BasicCompressedStrings() = default;

  // Lets linked-in strings stand wherever opened ones can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr BasicCompressedStrings(  // NOLINT(google-explicit-constructor)
      const BasicCompressedStrings<Other>& other)
      : Base(Parts{other.parts().template Widened<IndexView>(),
                   other.parts().symbols, other.parts().symbols_size,
                   other.parts().buffer_size}) {}

  // A buffer of this size holds any of the texts.
  constexpr size_t buffer_size() const { return parts().buffer_size; }

  constexpr bool has_keys() const { return !parts().dropped.are_dropped; }

  template <typename Key>
  BIJOU_INLINE Result<std::string_view> Read(const Key& key,
                                             Buffer buffer) const {
    const internal::Match match = parts().Find(key);
    return parts().Decode(match.found() ? parts().TextIn(match.slot) : nullptr,
                          buffer);
  }

  // In the plural form for `n` things.
  template <typename Key>
  Result<std::string_view> ReadPlural(const Key& key, uint64_t n,
                                      Buffer buffer) const {
    const uint32_t slot = parts().FindSlot(key);
    return parts().Decode(slot == internal::kNoSlot
                              ? nullptr
                              : parts().texts.PluralAt(parts().TextOf(slot), n),
                          buffer);
  }

  // The text and the key in a slot, which must be below size().
  Result<std::string_view> ReadAt(size_t slot, Buffer buffer) const {
    BIJOU_ASSERT(slot < size());
    return parts().Decode(parts().TextIn(slot), buffer);
  }
  StoredKey KeyAt(size_t slot) const {
    BIJOU_ASSERT(slot < size());
    return parts().KeyAt(static_cast<uint32_t>(slot));
  }
};

using CompressedStrings = BasicCompressedStrings<>;

}  // namespace bijou

#endif  // BIJOU_COMPRESSED_STRINGS_H_
