// Reads rows through their schema.

#ifndef BIJOU_COMPILER_ASSET_READER_ROWS_H_
#define BIJOU_COMPILER_ASSET_READER_ROWS_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "bijou/bytes.h"
#include "bijou/table.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// Whether every field of every row lies inside `asset`.
bool VerifyRows(const Table<AnyRow>& table, const RowSchema& schema,
                Bytes asset);

// Where a field of a verified struct or table is, or null if it is absent.
const uint8_t* AddressOfField(const uint8_t* object, const ObjectType& type,
                              const Field& field);

struct ListElements {
  const uint8_t* first = nullptr;
  size_t count = 0;
};

// Those of the vector or array whose field is at `address`.
ListElements ElementsOfList(const uint8_t* address, const Field& field);

// A string or an integer field of a verified row, in the form of a key.
StoredKey FieldAsKey(const AnyRow* row, const ObjectType& type,
                     const Field& field);

// Appends a scalar, or the name that it has in the field's enum.
void AppendScalarJson(uint64_t value, const Field& field, std::string& out);

// Appends one field of a verified row, as below.
void AppendFieldJson(const AnyRow* row, const RowSchema& schema,
                     const Field& field, std::string& out);

// Appends a verified row as one JSON object, with every field. What is absent
// and has no default is null. JSON has no numbers for infinity and NaN, so
// those are strings.
void AppendRowJson(const AnyRow* row, const RowSchema& schema,
                   std::string& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_ROWS_H_
