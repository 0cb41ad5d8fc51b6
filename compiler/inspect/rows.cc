#include "compiler/inspect/rows.h"

#include <cstdint>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// Null if the field is absent.
const uint8_t* FieldAddress(const AnyRow* row, const RowSchema& schema,
                            const Field& field) {
  if (schema.is_struct()) {
    return reinterpret_cast<const uint8_t*>(row) + field.offset;
  }
  return reinterpret_cast<const flatbuffers::Table*>(row)->GetAddressOf(
      field.offset);
}

void AppendScalarJson(uint64_t value, const Field& field, std::string& out) {
  std::string name = field.enumeration ? field.enumeration->NameOf(value) : "";
  if (!IsFinite(value, field.type)) AppendScalar(value, field.type, name);
  if (name.empty()) {
    AppendScalar(value, field.type, out);
  } else {
    AppendJsonString(name, out);
  }
}

}  // namespace

bool VerifyRows(const Table<AnyRow>& table, const RowSchema& schema,
                Bytes asset) {
  if (schema.is_struct()) return true;
  flatbuffers::Verifier verifier(asset.data(), asset.size(), 1, UINT32_MAX);
  for (const auto entry : table) {
    const auto* row = reinterpret_cast<const uint8_t*>(entry.row);
    if (!verifier.VerifyTableStart(row) || !verifier.EndTable()) return false;
    for (const Field& field : schema.fields) {
      const size_t size = IsScalar(field.type) ? SizeOf(field.type) : 0;
      if (!internal::VerifyField(row, field.offset, size, field.is_required,
                                 verifier)) {
        return false;
      }
    }
  }
  return true;
}

void AppendRowJson(const AnyRow* row, const RowSchema& schema,
                   std::string& out) {
  out += '{';
  const char* separator = "";
  for (const Field& field : schema.fields) {
    if (field.is_deprecated) continue;
    Append(out, separator, "\"", field.name, "\": ");
    separator = ", ";
    const uint8_t* address = FieldAddress(row, schema, field);
    if (address == nullptr && (field.is_optional || !IsScalar(field.type))) {
      out += "null";
    } else if (field.type == reflection::String) {
      AppendJsonString(internal::StringAt(address), out);
    } else {
      AppendScalarJson(address == nullptr ? field.default_value
                                          : LoadScalar(address, field.type),
                       field, out);
    }
  }
  out += '}';
}

}  // namespace bijou::compiler
