// The keys of a compact table, which are columns like its fields.
//
// A plain string key is the string whose number is its slot. An integer has two
// columns, for its halves. A tuple has the columns of its parts and no text, so
// a comparison spells the stored parts out one by one.

#ifndef BIJOU_INTERNAL_COMPACT_KEYS_H_
#define BIJOU_INTERNAL_COMPACT_KEYS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compact/columns.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/text.h"
#include "bijou/key.h"

namespace bijou::internal {

struct CompactKeys {
  void Load(const fb::Asset& asset, uint32_t key_column,
            const Columns& columns) {
    first_column = key_column;
    const bool is_text = asset.keys()->type() == fb::KeyType::String;
    leading = columns.Clamped(is_text ? Columns::kStringStarts : key_column);
    if (is_text && asset.tuple_parts() != nullptr) {
      tuple_parts = asset.tuple_parts()->Data();
      part_count = asset.tuple_parts()->size();
    }
  }

  BIJOU_INLINE constexpr bool are_tuples() const { return part_count != 0; }

  BIJOU_INLINE std::string_view TextAt(const Columns& columns,
                                       uint32_t slot) const {
    return columns.String(leading, slot);
  }

  BIJOU_INLINE uint64_t NumberAt(const Columns& columns, uint32_t slot) const {
    return HalvesAt(columns, first_column, slot);
  }

  // Calls `take` with each part of a tuple and its type, while it returns true.
  template <typename Take>
  bool ForEachPart(const Columns& columns, uint32_t slot, Take take) const {
    uint32_t column = first_column;
    for (size_t i = 0; i < part_count; ++i) {
      // The type is the first byte of a TuplePart.
      const auto type =
          static_cast<KeyType>(tuple_parts[i * sizeof(fb::TuplePart)]);
      StoredKey part;
      if (type == KeyType::kString) {
        part.text =
            TextAt(columns, columns.Value(columns.Clamped(column), slot));
        column += 1;
      } else {
        part.number = HalvesAt(columns, column, slot);
        column += 2;
      }
      if (!take(part, type)) return false;
    }
    return true;
  }

  // The same with each part's text, which lasts through the call.
  template <typename Take>
  bool SpellParts(const Columns& columns, uint32_t slot, Take take) const {
    return ForEachPart(columns, slot, [&](const StoredKey& part, KeyType type) {
      SpeltPart spelt;
      spelt.Spell(type == KeyType::kString ? KeyPart(part.text)
                  : type == KeyType::kSigned
                      ? KeyPart(static_cast<int64_t>(part.number))
                      : KeyPart(part.number));
      return take(spelt.text());
    });
  }

  // Whether the slot's tuple has this text.
  template <typename Text>
  bool IsTuple(const Columns& columns, uint32_t slot, const Text& text,
               bool ignore_case) const {
    size_t at = 0;
    const auto next_is = [&](char stored) {
      if (at == text.size()) return false;
      const char given = text[at++];
      return ignore_case ? LowerCaseByte(given) == LowerCaseByte(stored)
                         : given == stored;
    };
    bool is_first = true;
    const auto part_follows = [&](std::string_view part) {
      if (!is_first && !next_is(kPartSeparator)) return false;
      is_first = false;
      for (const char stored : part) {
        if (!next_is(stored)) return false;
      }
      return true;
    };
    return SpellParts(columns, slot, part_follows) && at == text.size();
  }

  // 0 if the slot's tuple of `kParts` integers packs into this number.
  template <size_t kParts>
  BIJOU_INLINE uint64_t PackedDifference(const Columns& columns, uint32_t slot,
                                         TuplePacking packing,
                                         uint64_t packed) const {
    const uint32_t column = first_column + 2 * uint32_t{kParts - 1};
    const uint32_t field = packing.widths >> 8 * (kParts - 1);
    const uint32_t width = field % 64;
    // The stored part fits its width, so no higher bit can differ.
    const uint64_t part = width > 32
                              ? HalvesAt(columns, column, slot)
                              : columns.Value(columns.Clamped(column), slot);
    const uint64_t bias =
        uint64_t{field / TuplePacking::kSigned % 2} << width >> 1;
    uint64_t difference = LowBits((part + bias) ^ packed, width);
    if constexpr (kParts > 1) {
      difference |=
          PackedDifference<kParts - 1>(columns, slot, packing, packed >> width);
    }
    return difference;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(leading, tuple_parts, part_count, first_column);
  }

  // The column that most comparisons read, decoded once: the strings' starts,
  // or the low halves of integers.
  Column leading;
  const uint8_t* tuple_parts = nullptr;
  uint32_t part_count = 0;
  uint32_t first_column = 0;  // 0 if the keys were dropped.

 private:
  static BIJOU_INLINE uint64_t HalvesAt(const Columns& columns, uint32_t column,
                                        uint32_t slot) {
    return uint64_t{columns.Value(columns.Clamped(column + 1), slot)} << 32 |
           columns.Value(columns.Clamped(column), slot);
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_COMPACT_KEYS_H_
