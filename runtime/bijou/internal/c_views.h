// How c_api.cc keeps C++ views in the structs of bijou/c_api.h, and checks rows
// whose type only a C program knows.

#ifndef BIJOU_INTERNAL_C_VIEWS_H_
#define BIJOU_INTERNAL_C_VIEWS_H_

#include <cstddef>
#include <cstdint>
#include <new>

#include "bijou/bytes.h"
#include "bijou/c99/types.h"
#include "bijou/internal/container.h"
#include "bijou/internal/field_verifier.h"
#include "bijou/internal/table_parts.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou::internal {

template <typename View, typename Storage, typename... Arguments>
View& Emplace(Storage& storage, const Arguments&... arguments) {
  static_assert(sizeof(View) <= sizeof(Storage));
  static_assert(alignof(Storage) % alignof(View) == 0);
  return *new (&storage) View(arguments...);
}

template <typename View, typename Storage>
const View& Stored(const Storage& storage) {
  return *std::launder(reinterpret_cast<const View*>(&storage));
}

// Calls load(parts) on an empty view in `storage`, and empties it again after a
// failure. A Result would put two more copies of the view on the stack.
template <typename View, typename Storage, typename Load>
bijou_status OpenIn(Storage& storage, Load load) {
  const Status status =
      load(const_cast<typename View::Parts&>(Emplace<View>(storage).parts()));
  if (status != Status::kOk) Emplace<View>(storage);
  return static_cast<bijou_status>(status);
}

// The verifier bounds the depth of the recursion.
inline bool VerifyRow(const uint8_t* table, const bijou_field* field,
                      flatbuffers::Verifier& verifier) {
  if (!verifier.VerifyTableStart(table)) return false;
  for (; field->vtable_offset != 0; ++field) {
    const FieldShape shape = {field->vtable_offset, field->size,
                              field->table_fields != nullptr,
                              field->is_vector != 0, field->is_required != 0};
    const auto verify_child = [&](const uint8_t* child) {
      return VerifyRow(child, field->table_fields(), verifier);
    };
    if (!VerifyField(table, shape, verifier, verify_child)) return false;
  }
  return verifier.EndTable();
}

// Checks the rows of the table in `bytes`, which was opened as one of AnyRow.
// `parts` are those of the table or of a secondary index.
template <Trust kTrust, typename Parts>
Status CheckRows(Bytes bytes, const Parts& parts, const bijou_row_type& type) {
  const fb::Asset& asset = *fb::GetAsset(bytes.data());
  const fb::TableContent& content = *asset.content_as_TableContent();
  if (type.struct_size != StructSizeOf(content) ||
      !RowTypeFits(type.facts, type.fact_count, *content.row_type())) {
    return Status::kWrongRowType;
  }
  if (kTrust == Trust::kTrusted || type.struct_size != 0) return Status::kOk;
  flatbuffers::Verifier verifier =
      RowVerifier(bytes.data(), asset.stamp()->size());
  for (size_t slot = 0; slot < asset.keys()->key_count(); ++slot) {
    if (!VerifyRow(parts.rows + slot * parts.row_stride, type.fields(),
                   verifier)) {
      return Status::kCorrupt;
    }
  }
  return Status::kOk;
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_C_VIEWS_H_
