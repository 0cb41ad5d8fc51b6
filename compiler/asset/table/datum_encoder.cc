#include "compiler/asset/table/datum_encoder.h"

#include <algorithm>
#include <vector>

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
    std::vector<flatbuffers::Offset<void>> offsets;
    offsets.reserve(count);
    for (const Datum& item : list.children) {
      offsets.emplace_back(AddOne(item, field));
    }
    return is_full() ? 0 : out_.CreateVector(offsets).o;
  }
  std::vector<uint8_t> bytes(count * element.size);
  Store(list, field, bytes.data());
  // Not with StartVector, whose parameters depend on FlatBuffers' version.
  out_.PreAlign(bytes.size(), std::max(element.alignment, sizeof(uint32_t)));
  out_.PushBytes(bytes.data(), bytes.size());
  return out_.PushElement(static_cast<uint32_t>(count));
}

uint32_t DatumEncoder::AddTable(const Datum& table, const ObjectType& type) {
  struct Member {
    const Datum* datum;
    const Field* field;
    Extent extent;
    uint32_t offset;
  };
  std::vector<Member> members;
  for (const Datum& datum : table.children) {
    const Field& field = type.fields[datum.field_id];
    members.push_back({&datum, &field, schema_.FieldExtent(field),
                       IsInline(field) ? 0 : Add(datum, field)});
  }
  if (is_full()) return 0;
  std::stable_sort(members.begin(), members.end(),
                   [](const Member& a, const Member& b) {
                     return a.extent.alignment > b.extent.alignment;
                   });
  const flatbuffers::uoffset_t start = out_.StartTable();
  std::vector<uint8_t> bytes;
  for (const Member& member : members) {
    if (!IsInline(*member.field)) {
      out_.AddOffset(member.field->offset,
                     flatbuffers::Offset<void>(member.offset));
      continue;
    }
    bytes.assign(member.extent.size, 0);
    Store(*member.datum, *member.field, bytes.data());
    out_.Align(member.extent.alignment);
    out_.PushBytes(bytes.data(), bytes.size());
    out_.TrackField(member.field->offset, out_.GetSize());
  }
  return out_.EndTable(start);
}

}  // namespace bijou::compiler
