#include "compiler/asset/table/datum_encoder.h"

#include <algorithm>
#include <bit>
#include <span>

#include "bijou/internal/container.h"

namespace bijou::compiler {
namespace {

// Leaves room for the rest of a row.
constexpr size_t kMaxBuilderSize = internal::kMaxAssetSize / 4 * 3;

}  // namespace

bool DatumEncoder::is_full() const {
  return overflowed_ || out_.GetSize() > kMaxBuilderSize;
}

void DatumEncoder::Store(const Datum& datum, const Field& field,
                         uint8_t* place) const {
  if (!field.is_list()) return StoreOne(datum, field, place);
  std::copy(datum.text.begin(), datum.text.end(), place);
  for (const Datum& element : datum.children) {
    StoreOne(element, field, place);
    place += schema_.ElementExtent(field).size;
  }
}

void DatumEncoder::StoreOne(const Datum& datum, const Field& field,
                            uint8_t* place) const {
  if (field.type != reflection::Obj) {
    return StoreScalar(datum.bits, field.type, place);
  }
  for (const Datum& member : datum.children) {
    const Field& inner = schema_.objects[field.object].fields[member.field_id];
    Store(member, inner, place + inner.offset);
  }
}

void DatumEncoder::PushInline(const Datum& datum, const Field& field,
                              size_t size) {
  out_.Pad(size);
  Store(datum, field, out_.GetCurrentBufferPointer());
}

uint32_t DatumEncoder::Add(const Datum& datum, const Field& field) {
  return field.is_vector ? AddVector(datum, field) : AddOne(datum, field);
}

uint32_t DatumEncoder::AddOne(const Datum& datum, const Field& field) {
  if (field.type == reflection::Obj) {
    return AddTable(datum, schema_.objects[field.object]);
  }
  uint32_t& offset = strings_[datum.text];
  if (offset == 0 && !is_full()) offset = out_.CreateString(datum.text).o;
  return offset;
}

uint32_t DatumEncoder::AddVector(const Datum& list, const Field& field) {
  const size_t count = CountElements(list, field);
  const Extent element = schema_.ElementExtent(field);
  overflowed_ |= out_.GetSize() + count * element.size > kMaxBuilderSize;
  if (is_full()) return 0;
  if (!schema_.IsInline(field)) {
    const size_t first = elements_.size();
    for (const Datum& item : list.children) {
      const uint32_t offset = AddOne(item, field);
      elements_.emplace_back(offset);
    }
    const uint32_t vector =
        is_full() ? 0
                  : out_.CreateVector(flatbuffers::data(elements_) + first,
                                      elements_.size() - first)
                        .o;
    elements_.resize(first);
    return vector;
  }
  const size_t size = count * element.size;
  // Not with StartVector, whose parameters depend on FlatBuffers' version.
  out_.PreAlign(size, std::max(element.alignment, sizeof(uint32_t)));
  PushInline(list, field, size);
  return out_.PushElement(static_cast<uint32_t>(count));
}

uint32_t DatumEncoder::AddTable(const Datum& table, const ObjectType& type) {
  const size_t first = members_.size();
  size_t alignments = 0;  // Each is a bit.
  for (const Datum& datum : table.children) {
    const Field& field = type.fields[datum.field_id];
    const uint32_t offset = IsInline(field) ? 0 : Add(datum, field);
    Member& member = members_.emplace_back();
    member.datum = &datum;
    member.field = &field;
    member.extent = schema_.FieldExtent(field);
    member.offset = offset;
    alignments |= member.extent.alignment;
  }
  uint32_t offset = 0;
  if (!is_full()) {
    const flatbuffers::uoffset_t start = out_.StartTable();
    // The most aligned fields come first, so that none needs padding.
    for (; alignments != 0; alignments -= std::bit_floor(alignments)) {
      for (const Member& member : std::span(members_).subspan(first)) {
        if (member.extent.alignment == std::bit_floor(alignments)) {
          AddMember(member);
        }
      }
    }
    offset = out_.EndTable(start);
  }
  members_.resize(first);
  return offset;
}

void DatumEncoder::AddMember(const Member& member) {
  if (!IsInline(*member.field)) {
    return out_.AddOffset(member.field->offset,
                          flatbuffers::Offset<void>(member.offset));
  }
  out_.Align(member.extent.alignment);
  PushInline(*member.datum, *member.field, member.extent.size);
  out_.TrackField(member.field->offset, out_.GetSize());
}

}  // namespace bijou::compiler
