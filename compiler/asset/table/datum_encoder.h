// Writes nested values as FlatBuffers.

#ifndef BIJOU_COMPILER_ASSET_TABLE_DATUM_ENCODER_H_
#define BIJOU_COMPILER_ASSET_TABLE_DATUM_ENCODER_H_

#include <cstdint>
#include <string>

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
  void StoreOne(const Datum& datum, const Field& field, uint8_t* place) const;
  uint32_t AddOne(const Datum& datum, const Field& field);
  uint32_t AddVector(const Datum& list, const Field& field);
  uint32_t AddTable(const Datum& table, const ObjectType& type);

  const RowSchema& schema_;
  flatbuffers::FlatBufferBuilder& out_;
  absl::flat_hash_map<std::string, uint32_t> strings_;
  bool overflowed_ = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_DATUM_ENCODER_H_
