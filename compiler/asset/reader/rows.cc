#include "compiler/asset/reader/rows.h"

#include <cstdint>

#include <utility>

#include "bijou/internal/field_verifier.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

bool VerifyTable(const uint8_t* table, const ObjectType& type,
                 const RowSchema& schema, flatbuffers::Verifier& verifier) {
  if (!verifier.VerifyTableStart(table)) return false;
  for (const Field& field : type.fields) {
    const bool is_inline = schema.IsInline(field);
    const internal::FieldShape shape = {
        field.offset, is_inline ? schema.ElementExtent(field).size : 0,
        !is_inline && field.type == reflection::Obj, field.is_vector,
        field.is_required};
    const auto verify_child = [&](const uint8_t* child) {
      return VerifyTable(child, schema.objects[field.object], schema, verifier);
    };
    if (!internal::VerifyField(table, shape, verifier, verify_child)) {
      return false;
    }
  }
  return verifier.EndTable();
}

class RowPrinter {
 public:
  RowPrinter(const RowSchema& schema, std::string& out)
      : schema_(schema), out_(out) {}

  void PrintObject(const uint8_t* object, const ObjectType& type) {
    out_ += '{';
    const char* separator = "";
    for (const Field& field : type.fields) {
      if (field.is_deprecated) continue;
      Append(out_, std::exchange(separator, ", "), "\"", field.name, "\": ");
      PrintField(object, type, field);
    }
    out_ += '}';
  }

  void PrintField(const uint8_t* object, const ObjectType& type,
                  const Field& field) {
    const uint8_t* address = AddressOfField(object, type, field);
    if (address == nullptr && field.is_scalar() && !field.is_optional) {
      AppendScalarJson(field.default_value, field, out_);
    } else if (address == nullptr) {
      out_ += "null";
    } else if (field.is_list()) {
      PrintList(ElementsOfList(address, field), field);
    } else {
      PrintOne(address, field);
    }
  }

 private:
  void PrintList(ListElements list, const Field& field) {
    out_ += '[';
    for (size_t i = 0; i < list.count; ++i) {
      if (i != 0) out_ += ", ";
      PrintOne(list.first + i * schema_.ElementExtent(field).size, field);
    }
    out_ += ']';
  }

  void PrintOne(const uint8_t* address, const Field& field) {
    if (field.type == reflection::String) {
      AppendJsonString(internal::StringAt(address), out_);
    } else if (field.type == reflection::Obj) {
      PrintObject(
          schema_.IsInline(field) ? address : internal::FollowOffset(address),
          schema_.objects[field.object]);
    } else {
      AppendScalarJson(LoadScalar(address, field.type), field, out_);
    }
  }

  const RowSchema& schema_;
  std::string& out_;
};

}  // namespace

bool VerifyRows(const Table<AnyRow>& table, const RowSchema& schema,
                Bytes asset) {
  if (schema.row().is_struct()) return true;
  flatbuffers::Verifier verifier =
      internal::RowVerifier(asset.data(), asset.size());
  for (const auto entry : table) {
    if (!VerifyTable(reinterpret_cast<const uint8_t*>(entry.row), schema.row(),
                     schema, verifier)) {
      return false;
    }
  }
  return true;
}

const uint8_t* AddressOfField(const uint8_t* object, const ObjectType& type,
                              const Field& field) {
  if (type.is_struct()) return object + field.offset;
  return reinterpret_cast<const flatbuffers::Table*>(object)->GetAddressOf(
      field.offset);
}

ListElements ElementsOfList(const uint8_t* address, const Field& field) {
  if (!field.is_vector) return {address, field.array_length};
  const uint8_t* vector = internal::FollowOffset(address);
  return {vector + sizeof(uint32_t), internal::Load<uint32_t>(vector)};
}

StoredKey FieldAsKey(const AnyRow* row, const ObjectType& type,
                     const Field& field) {
  const uint8_t* address =
      AddressOfField(reinterpret_cast<const uint8_t*>(row), type, field);
  if (field.is_string()) return {address ? internal::StringAt(address) : "", 0};
  return {{}, address ? LoadScalar(address, field.type) : field.default_value};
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

void AppendFieldJson(const AnyRow* row, const RowSchema& schema,
                     const Field& field, std::string& out) {
  RowPrinter(schema, out)
      .PrintField(reinterpret_cast<const uint8_t*>(row), schema.row(), field);
}

void AppendRowJson(const AnyRow* row, const RowSchema& schema,
                   std::string& out) {
  RowPrinter(schema, out)
      .PrintObject(reinterpret_cast<const uint8_t*>(row), schema.row());
}

}  // namespace bijou::compiler
