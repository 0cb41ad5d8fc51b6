// Where the keys and texts of a `strings` asset lie, and the checks that they
// are sound.

#ifndef BIJOU_INTERNAL_STRINGS_PARTS_H_
#define BIJOU_INTERNAL_STRINGS_PARTS_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/key_lookup.h"
#include "bijou/internal/load.h"
#include "bijou/status.h"

namespace bijou::internal {

struct Texts {
  // Checks the sizes, in constant time.
  bool Load(const fb::Texts& stored, uint32_t count) {
    positions = stored.positions()->data();
    bytes = stored.bytes()->data();
    width = stored.width();
    const uint32_t size = stored.bytes()->size();
    return (width == 2 || width == 4) &&
           stored.positions()->size() == uint64_t{count} * width &&
           (size == 0 || bytes[size - 1] == 0);
  }

  bool Verify(const fb::Texts& stored, uint32_t count) const {
    for (uint32_t slot = 0; slot < count; ++slot) {
      if (PositionAt(slot) >= stored.bytes()->size()) return false;
    }
    return true;
  }

  BIJOU_INLINE uint32_t PositionAt(uint32_t slot) const {
    return width == 2 ? LoadElement<uint16_t>(positions, slot)
                      : LoadElement<uint32_t>(positions, slot);
  }

  BIJOU_INLINE const char* At(uint32_t slot) const {
    return reinterpret_cast<const char*>(bytes + PositionAt(slot));
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(positions, bytes, width);
  }

  const uint8_t* positions = nullptr;
  const uint8_t* bytes = nullptr;
  uint32_t width = 0;
};

template <typename IndexView>
struct StringsParts : KeyLookup<IndexView> {
  Status LoadContent(const Container& container) {
    const auto* content = container.root().content_as_StringsContent();
    if (content == nullptr) return Status::kWrongKind;
    const bool sound = this->LoadKeys(*content, nullptr, 0) &&
                       texts.Load(*content->texts(), this->scheme.count);
    return sound ? Status::kOk : Status::kCorrupt;
  }

  bool VerifyContent(const Container& container) const {
    const flatbuffers::Verifier verifier(container.begin(), container.size());
    return this->keys.Verify(this->scheme.count, verifier) &&
           texts.Verify(*container.root().content_as_StringsContent()->texts(),
                        this->scheme.count);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const KeyLookup<IndexView>&>(*this), texts);
  }

  Texts texts;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_STRINGS_PARTS_H_
