// The keys of an asset in slot order, which make a miss exact.

#ifndef BIJOU_INTERNAL_KEY_STORE_H_
#define BIJOU_INTERNAL_KEY_STORE_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/key.h"

namespace bijou::internal {

// Integer keys are an array. String keys lie back to back in `text`, and the
// array holds their offsets, with one more for the end of the last.
struct KeyStore {
  // Checks the sizes, in constant time.
  bool Load(const fb::KeyStore* stored, const KeyScheme& scheme) {
    const bool is_text = scheme.type == KeyType::kString;
    if (stored == nullptr || is_text != (stored->text() != nullptr))
      return false;
    entries = stored->entries()->data();
    width = stored->width();
    if (width != 4 && width != (is_text ? 2 : 8)) return false;
    const uint64_t count = uint64_t{scheme.count} + (is_text ? 1 : 0);
    if (stored->entries()->size() != count * width) return false;
    if (!is_text) return true;
    text = stored->text()->data();
    return TextOffset(scheme.count) == stored->text()->size();
  }

  bool Verify(uint32_t count) const {
    for (uint32_t slot = 0; text != nullptr && slot < count; ++slot) {
      if (TextOffset(slot) > TextOffset(slot + 1)) return false;
    }
    return true;
  }

  BIJOU_INLINE const uint8_t* AddressOf(uint32_t slot) const {
    return entries + size_t{slot} * width;
  }

  BIJOU_INLINE uint64_t Number(uint32_t slot) const {
    return width == 4 ? LoadElement<uint32_t>(entries, slot)
                      : LoadElement<uint64_t>(entries, slot);
  }

  BIJOU_INLINE uint32_t TextOffset(size_t slot) const {
    return width == 2 ? LoadElement<uint16_t>(entries, slot)
                      : LoadElement<uint32_t>(entries, slot);
  }

  BIJOU_INLINE std::string_view Text(uint32_t slot) const {
    const uint32_t begin = TextOffset(slot);
    return {reinterpret_cast<const char*>(text + begin),
            TextOffset(size_t{slot} + 1) - begin};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(entries, text, width);
  }

  const uint8_t* entries = nullptr;
  const uint8_t* text = nullptr;
  uint32_t width = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_KEY_STORE_H_
