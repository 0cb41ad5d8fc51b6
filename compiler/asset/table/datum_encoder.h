// Writes nested values as FlatBuffers.

#ifndef BIJOU_COMPILER_ASSET_TABLE_DATUM_ENCODER_H_
#define BIJOU_COMPILER_ASSET_TABLE_DATUM_ENCODER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/table/cell_reader.h"
#include "flatbuffers/flatbuffers.h"

namespace bijou::compiler {

class DatumEncoder {
 public:
  DatumEncoder(const RowSchema& schema, flatbuffers::FlatBufferBuilder& out)
      : schema_(schema), out_(out) {}

  // Whether the field lies in its object, and is not an offset.
  bool IsInline(const Field& field) const {
    return !field.is_vector && schema_.IsInline(field);
  }

  // Stores an inline field at `place`, which must be zeros.
  void Store(const Datum& datum, const Field& field, uint8_t* place) const;

  // Adds any other field to the builder, and returns its offset there.
  uint32_t Add(const Datum& datum, const Field& field);

  // Whether the builder became too large. What was added since is not valid.
  bool is_full() const;

 private:
  // A field of a table that is being added.
  struct Member {
    const Datum* datum;
    const Field* field;
    Extent extent;
    uint32_t offset;
  };

  // Pushes `size` bytes that hold an inline field, or the elements of a vector.
  void PushInline(const Datum& datum, const Field& field, size_t size);
  void StoreOne(const Datum& datum, const Field& field, uint8_t* place) const;
  uint32_t AddOne(const Datum& datum, const Field& field);
  uint32_t AddVector(const Datum& list, const Field& field);
  uint32_t AddTable(const Datum& table, const ObjectType& type);
  void AddMember(const Member& member);

  const RowSchema& schema_;
  flatbuffers::FlatBufferBuilder& out_;
  absl::flat_hash_map<std::string, uint32_t> strings_;
  bool overflowed_ = false;
  // Stacks, which spare each nested value an allocation.
  std::vector<Member> members_;
  std::vector<flatbuffers::Offset<void>> elements_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_DATUM_ENCODER_H_
