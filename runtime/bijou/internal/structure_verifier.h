// Checks that the tables of bijou.fbs lie inside an asset, in little code.
//
// flatc writes a verifier for each table, with a call or two for each field.
// Those that one view needs take 2 KB on a Cortex-M0. This makes the same
// checks in one loop, from two bytes for each field. The bytes are derived from
// the parameters of flatc's CreateX function, so a new field is checked without
// an edit here, unless it is required. A table that is not listed below goes to
// flatc's verifier.

#ifndef BIJOU_INTERNAL_STRUCTURE_VERIFIER_H_
#define BIJOU_INTERNAL_STRUCTURE_VERIFIER_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

struct FieldRule {
  static constexpr uint8_t kAlignmentBits = 15;
  static constexpr uint8_t kOffset = 16;
  static constexpr uint8_t kRequired = 32;
  // An offset to a table, a string or a vector, all of which start with 4
  // bytes.
  static constexpr uint8_t kOffsetField = kOffset | sizeof(uint32_t);

  // Of the field, or of an element of the vector that it refers to. 0 if it
  // refers to a table.
  uint8_t size;
  uint8_t flags;
};

// The rule for a parameter of CreateX: a scalar, a struct or an offset.
template <typename Scalar>
inline constexpr FieldRule kRuleOf = {sizeof(Scalar), sizeof(Scalar)};
template <typename Struct>
inline constexpr FieldRule kRuleOf<const Struct*> = {sizeof(Struct),
                                                     alignof(Struct)};
template <typename Table>
inline constexpr FieldRule kRuleOf<flatbuffers::Offset<Table>> = {
    std::is_same_v<Table, flatbuffers::String> ? 1 : 0,
    FieldRule::kOffsetField};
template <typename Element>
inline constexpr FieldRule
    kRuleOf<flatbuffers::Offset<flatbuffers::Vector<Element>>> = {
        sizeof(std::remove_pointer_t<Element>), FieldRule::kOffsetField};

// Where a vtable lists field number `i`.
constexpr flatbuffers::voffset_t VtableOffset(size_t i) {
  return static_cast<flatbuffers::voffset_t>(4 + 2 * i);
}

// `Create` is the type of a table's CreateX, whose parameters are its fields in
// order. That holds as long as none is deprecated or has an id of its own.
template <typename Create, flatbuffers::voffset_t... kRequired>
struct FieldsOf;

template <typename Table, typename Builder, typename... Fields,
          flatbuffers::voffset_t... kRequired>
struct FieldsOf<Table(Builder&, Fields...), kRequired...> {
  struct Rules {
    FieldRule of[sizeof...(Fields)];
  };
  static constexpr Rules kRules = [] {
    Rules rules = {{kRuleOf<Fields>...}};
    ((rules.of[(kRequired - VtableOffset(0)) / 2].flags |=
      FieldRule::kRequired),
     ...);
    return rules;
  }();

  // Whether accept(null pointer to the field's type, its vtable offset) holds
  // for every field.
  template <typename Accept>
  static BIJOU_INLINE bool All(Accept accept) {
    size_t i = 0;
    return (accept(static_cast<Fields*>(nullptr), VtableOffset(i++)) && ...);
  }
};

// The tables that firmware opens, each with its required fields. A test holds
// these to flatc's verifiers.
template <typename Table>
struct Described {};
template <>
struct Described<fb::Asset>
    : FieldsOf<decltype(fb::CreateAsset), fb::Asset::VT_STAMP,
               fb::Asset::VT_KEYS, fb::Asset::VT_INDEX, fb::Asset::VT_CONTENT> {
};
template <>
struct Described<fb::PackedInts>
    : FieldsOf<decltype(fb::CreatePackedInts), fb::PackedInts::VT_BYTES> {};
template <>
struct Described<fb::SelectBits>
    : FieldsOf<decltype(fb::CreateSelectBits), fb::SelectBits::VT_BYTES,
               fb::SelectBits::VT_SAMPLES> {};
template <>
struct Described<fb::EliasFano>
    : FieldsOf<decltype(fb::CreateEliasFano), fb::EliasFano::VT_LOW,
               fb::EliasFano::VT_HIGH> {};
template <>
struct Described<fb::Direct> : FieldsOf<decltype(fb::CreateDirect)> {};
template <>
struct Described<fb::Pilot8>
    : FieldsOf<decltype(fb::CreatePilot8), fb::Pilot8::VT_PILOTS> {};
template <>
struct Described<fb::Phast>
    : FieldsOf<decltype(fb::CreatePhast), fb::Phast::VT_LEVELS,
               fb::Phast::VT_SEEDS, fb::Phast::VT_TAIL> {};
template <>
struct Described<fb::PaCHash>
    : FieldsOf<decltype(fb::CreatePaCHash), fb::PaCHash::VT_BLOCKS_BEFORE,
               fb::PaCHash::VT_LOW> {};
template <>
struct Described<fb::KeyStore> : FieldsOf<decltype(fb::CreateKeyStore)> {};
template <>
struct Described<fb::IndexContent>
    : FieldsOf<decltype(fb::CreateIndexContent)> {};
template <>
struct Described<fb::SecondaryIndex>
    : FieldsOf<decltype(fb::CreateSecondaryIndex), fb::SecondaryIndex::VT_FIELD,
               fb::SecondaryIndex::VT_ASSET> {};
template <>
struct Described<fb::RowListsContent>
    : FieldsOf<decltype(fb::CreateRowListsContent),
               fb::RowListsContent::VT_KEYS,
               fb::RowListsContent::VT_ROW_SLOTS> {};
template <>
struct Described<fb::TableContent>
    : FieldsOf<decltype(fb::CreateTableContent), fb::TableContent::VT_ROW_TYPE,
               fb::TableContent::VT_KEYS> {};
template <>
struct Described<fb::CompactContent>
    : FieldsOf<decltype(fb::CreateCompactContent),
               fb::CompactContent::VT_COLUMNS> {};
template <>
struct Described<fb::Texts>
    : FieldsOf<decltype(fb::CreateTexts), fb::Texts::VT_POSITIONS,
               fb::Texts::VT_BYTES> {};
template <>
struct Described<fb::Cultures>
    : FieldsOf<decltype(fb::CreateCultures), fb::Cultures::VT_NAMES> {};
template <>
struct Described<fb::StringsContent>
    : FieldsOf<decltype(fb::CreateStringsContent), fb::StringsContent::VT_KEYS,
               fb::StringsContent::VT_TEXTS> {};
template <>
struct Described<fb::PackContent>
    : FieldsOf<decltype(fb::CreatePackContent), fb::PackContent::VT_ANCHORS> {};

template <typename Table, typename = void>
inline constexpr bool kIsDescribed = false;
template <typename Table>
inline constexpr bool
    kIsDescribed<Table, std::void_t<typename Described<Table>::Rules>> = true;

// Addresses that these functions take must lie inside the asset, or at its end.
class StructureVerifier {
 public:
  constexpr StructureVerifier() = default;

  // `begin` is aligned to 8 bytes, and `size` is less than 2^31.
  constexpr StructureVerifier(const uint8_t* begin, size_t size)
      : begin_(begin), size_(size) {}

  constexpr const uint8_t* begin() const { return begin_; }
  constexpr size_t size() const { return size_; }

  // Whether `bytes` that start inside the asset also end inside it.
  bool Holds(const uint8_t* first, uint64_t bytes) const {
    return bytes <= size_ - PositionOf(first);
  }

  // Whether the 4 bytes at `address` are an offset to a vector of elements of
  // this size. With a size of 0, it is enough that they lead to 4 more bytes.
  bool VerifyOffset(const uint8_t* address, uint32_t element_size) const {
    const auto offset = LoadElement<uint32_t>(address, 0);
    return offset != 0 && offset < size_ &&
           HoldsAligned(PositionOf(address) + offset, kWord, kWord) &&
           Holds(address + offset + kWord,
                 uint64_t{LoadElement<uint32_t>(address + offset, 0)} *
                     element_size);
  }

  // Checks a table's vtable and `count` fields from `field` on, but not the
  // tables that they refer to. VerifyOffset must have accepted the way to it.
  bool VerifyFields(const void* table, const FieldRule* rules, size_t field,
                    size_t count) const {
    const auto* start = static_cast<const uint8_t*>(table);
    const size_t vtable = static_cast<uint32_t>(PositionOf(start)) -
                          LoadElement<uint32_t>(start, 0);
    if (!HoldsAligned(vtable, 2, 2)) return false;
    const size_t vtable_size = LoadElement<uint16_t>(begin_ + vtable, 0);
    if (vtable_size % 2 != 0 || !HoldsAligned(vtable, vtable_size, 2)) {
      return false;
    }
    for (; count != 0; --count, field += sizeof(flatbuffers::voffset_t)) {
      const FieldRule& rule = *rules++;
      const size_t at = field < vtable_size
                            ? LoadElement<uint16_t>(begin_ + vtable + field, 0)
                            : 0;
      const bool is_offset = (rule.flags & FieldRule::kOffset) != 0;
      const bool is_sound =
          at == 0 ? (rule.flags & FieldRule::kRequired) == 0
                  : HoldsAligned(PositionOf(start) + at,
                                 is_offset ? kWord : rule.size,
                                 rule.flags & FieldRule::kAlignmentBits) &&
                        (!is_offset || VerifyOffset(start + at, rule.size));
      if (!is_sound) return false;
    }
    return true;
  }

  // Checks a table and all that it refers to, except the tables of its unions.
  // Null stands for one that is absent.
  template <typename Table>
  bool Verify(const Table* table) const {
    if (table == nullptr) return true;
    if constexpr (kIsDescribed<Table>) {
      constexpr const auto& kRules = Described<Table>::kRules.of;
      return VerifyFields(table, kRules, VtableOffset(0),
                          sizeof(kRules) / sizeof(FieldRule)) &&
             Described<Table>::All([&](auto* type, flatbuffers::voffset_t field)
                                       BIJOU_INLINE_LAMBDA {
                                         return this->VerifyTarget(
                                             type, AsTable(table), field);
                                       });
    } else {
      flatbuffers::Verifier verifier(begin_, size_);
      return table->Verify(verifier);
    }
  }

 private:
  static constexpr size_t kWord = sizeof(uint32_t);

  static const flatbuffers::Table& AsTable(const void* table) {
    return *static_cast<const flatbuffers::Table*>(table);
  }

  size_t PositionOf(const uint8_t* address) const {
    return static_cast<size_t>(address - begin_);
  }

  bool HoldsAligned(size_t position, size_t bytes, size_t alignment) const {
    return (position & (alignment - 1)) == 0 && position <= size_ &&
           bytes <= size_ - position;
  }

  // These check what VerifyFields left of a field. The first argument only
  // gives its type.
  template <typename Field>
  BIJOU_INLINE bool VerifyTarget(Field*, const flatbuffers::Table&,
                                 flatbuffers::voffset_t) const {
    return true;
  }

  template <typename Target>
  BIJOU_INLINE bool VerifyTarget(flatbuffers::Offset<Target>*,
                                 const flatbuffers::Table& table,
                                 flatbuffers::voffset_t field) const {
    if constexpr (std::is_same_v<Target, flatbuffers::String>) {
      const auto* text = table.GetPointer<const Target*>(field);
      return text == nullptr || (Holds(text->Data(), text->size() + 1) &&
                                 text->Data()[text->size()] == 0);
    } else if constexpr (std::is_base_of_v<flatbuffers::Table, Target>) {
      return Verify(
          static_cast<const Target*>(table.GetPointer<const void*>(field)));
    } else {
      return true;
    }
  }

  template <typename Element>
  BIJOU_INLINE bool VerifyTarget(
      flatbuffers::Offset<flatbuffers::Vector<flatbuffers::Offset<Element>>>*,
      const flatbuffers::Table& table, flatbuffers::voffset_t field) const {
    const auto* vector =
        static_cast<const uint8_t*>(table.GetPointer<const void*>(field));
    if (vector == nullptr) return true;
    for (size_t i = LoadElement<uint32_t>(vector, 0); i != 0; --i) {
      const uint8_t* offset = vector + i * kWord;
      if (!VerifyOffset(offset, 0)) return false;
      const void* element = FollowOffset(offset);
      if (!Verify(static_cast<const Element*>(element))) return false;
    }
    return true;
  }

  const uint8_t* begin_ = nullptr;
  size_t size_ = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_STRUCTURE_VERIFIER_H_
