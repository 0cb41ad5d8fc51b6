// The keys of an asset in slot order, which make a miss exact.
//
// Entries lie a fixed distance apart, where possible inside the rows, so that a
// hit in a large table waits for memory once. bijou.fbs lists their forms.

#ifndef BIJOU_INTERNAL_LOOKUP_KEY_STORE_H_
#define BIJOU_INTERNAL_LOOKUP_KEY_STORE_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"

namespace bijou::internal {

struct KeyStore {
  // Checks the sizes, in constant time. `rows` has `rows_size` bytes.
  bool Load(const Container& container, const fb::KeyStore& stored,
            const KeyScheme& scheme, const uint8_t* rows, uint64_t rows_size) {
    form = stored.form();
    stride = stored.stride();
    mostly_short = stored.mostly_short();
    const uint32_t offset = stored.offset();
    const auto* stored_text = stored.text();
    const bool is_text = form == fb::KeyForm::StringOffset || IsPacked();
    const uint32_t alignment = form == fb::KeyForm::Position16 ? 2 : 4;
    const uint32_t width = form == fb::KeyForm::Uint64 ? 8 : alignment;
    if (form > fb::KeyForm::MAX ||
        is_text != (scheme.type == KeyType::kString) ||
        IsPacked() != (stored_text != nullptr) ||
        (IsPacked() && stride != width) || offset + width > stride ||
        ((offset | stride) & (alignment - 1)) != 0) {
      return false;
    }
    const uint64_t count = uint64_t{scheme.count} + (IsPacked() ? 1 : 0);
    const auto* own = stored.entries();
    if (count * stride > (own != nullptr ? own->size() : rows_size)) {
      return false;
    }
    entries = (own != nullptr ? own->data() : rows) + (count == 0 ? 0 : offset);
    last_byte = stride - offset - 1;
    if (scheme.tuple.is_used()) {
      const auto* tuples = stored.packed_tuples();
      if (tuples == nullptr ||
          tuples->size() != scheme.count * PackedTupleSize(scheme.hash)) {
        return false;
      }
      packed_tuples = tuples->data();
    }
    if (!IsPacked()) return true;
    text = stored_text->data();
    return PositionAt(scheme.count) == stored_text->size() &&
           container.Holds(
               text, uint64_t{stored_text->size()} + WindowOf(scheme.hash));
  }

  // Whether every key lies inside the asset, and so does the window that a
  // comparison reads from its start.
  bool Verify(const Container& container, const KeyScheme& scheme) const {
    for (uint32_t slot = 0; slot < scheme.count; ++slot) {
      const uint8_t* entry = EntryAt(slot);
      if (IsPacked() && PositionAt(slot) > PositionAt(slot + 1)) {
        return false;
      }
      if (form == fb::KeyForm::StringOffset &&
          (!container.verifier().VerifyOffset(entry, 1) ||
           !container.Holds(FollowOffset(entry),
                            sizeof(uint32_t) + WindowOf(scheme.hash)))) {
        return false;
      }
    }
    return true;
  }

  BIJOU_INLINE bool IsPacked() const { return form >= fb::KeyForm::Position16; }

  BIJOU_INLINE uint32_t PositionAt(size_t slot) const {
    return form == fb::KeyForm::Position16
               ? LoadElement<uint16_t>(entries, slot)
               : LoadElement<uint32_t>(entries, slot);
  }

  BIJOU_INLINE const uint8_t* EntryAt(uint32_t slot) const {
    return entries + size_t{slot} * stride;
  }

  BIJOU_INLINE uint64_t NumberAt(uint32_t slot) const {
    return form == fb::KeyForm::Uint32
               ? LoadElement<uint32_t>(EntryAt(slot), 0)
               : LoadElement<uint64_t>(EntryAt(slot), 0);
  }

  // If all keys are below 2^32. The low half comes first in either form.
  BIJOU_INLINE uint32_t SmallNumberAt(uint32_t slot) const {
    return LoadElement<uint32_t>(EntryAt(slot), 0);
  }

  static constexpr uint64_t PackedTupleSize(KeyHash hash) {
    return hash == KeyHash::kSquare32 ? sizeof(uint32_t) : sizeof(uint64_t);
  }

  BIJOU_INLINE uint64_t PackedTupleAt(uint32_t slot, KeyHash hash) const {
    return hash == KeyHash::kSquare32
               ? LoadElement<uint32_t>(packed_tuples, slot)
               : LoadElement<uint64_t>(packed_tuples, slot);
  }

  template <typename Position>
  BIJOU_INLINE std::string_view PackedTextAt(size_t slot) const {
    const size_t begin = LoadElement<Position>(entries, slot);
    return {reinterpret_cast<const char*>(text + begin),
            LoadElement<Position>(entries, slot + 1) - begin};
  }

  BIJOU_INLINE std::string_view TextAt(uint32_t slot) const {
    if (!IsPacked()) return StringAt(EntryAt(slot));
    return form == fb::KeyForm::Position16 ? PackedTextAt<uint16_t>(slot)
                                           : PackedTextAt<uint32_t>(slot);
  }

  // Starts to fetch the end of a key that follows its entry, which may be in
  // the next cache line.
  BIJOU_INLINE void PrefetchText(uint32_t slot) const {
    if (!IsPacked()) BIJOU_PREFETCH(EntryAt(slot) + last_byte);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(entries, text, packed_tuples, stride, last_byte, form, mostly_short);
  }

  const uint8_t* entries = nullptr;
  const uint8_t* text = nullptr;
  const uint8_t* packed_tuples = nullptr;
  uint32_t stride = 0;
  uint32_t last_byte = 0;  // From an entry to the end of its stride.
  fb::KeyForm form = fb::KeyForm::Uint32;
  bool mostly_short = false;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_KEY_STORE_H_
