#include "compiler/asset/compact/column_layout.h"

#include "bijou/internal/compact/columns.h"
#include "bijou/internal/hash.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

constexpr char kUseRows[] = "; compile it with --layout rows";

// `is_open` marks the types that hold this one. RowSchema::CheckSizes has
// bounded the depth and the number of paths.
absl::Status CheckEnds(const RowSchema& schema, size_t index,
                       std::vector<bool>& is_open, std::string_view file) {
  is_open[index] = true;
  const ObjectType& object = schema.objects[index];
  for (const Field& field : object.fields) {
    if (field.is_deprecated || field.type != reflection::Obj) continue;
    if (is_open[field.object]) {
      return FileError(file, "the field ", field.name, " of ", object.name,
                       " makes ", schema.objects[field.object].name,
                       " hold itself, which a compact table cannot store",
                       kUseRows);
    }
    BIJOU_RETURN_IF_ERROR(CheckEnds(schema, field.object, is_open, file));
  }
  is_open[index] = false;
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckFitsColumns(const RowSchema& schema, size_t key_columns,
                              std::string_view file) {
  std::vector<bool> is_open(schema.objects.size());
  BIJOU_RETURN_IF_ERROR(CheckEnds(schema, 0, is_open, file));
  size_t count = internal::Columns::kFirstField + key_columns;
  for (const Field& field : schema.row().fields) {
    count += ColumnCount(schema, field);
    if (count <= kMaxColumns) continue;
    return FileError(file, "the field ", field.name, " of ", schema.row().name,
                     " takes a compact table past ", WithCommas(kMaxColumns),
                     " columns", kUseRows);
  }
  return absl::OkStatus();
}

uint32_t ColumnCount(const RowSchema& schema, const Field& field) {
  if (field.is_deprecated) return 0;
  const bool is_object = field.type == reflection::Obj;
  const uint32_t of_value =
      is_object ? ColumnCount(schema, schema.objects[field.object])
      : IsScalar(field.type) && SizeOf(field.type) == 8 ? 2
                                                        : 1;
  // A list has its presence and its starts first, and an object its presence.
  return (field.is_list() ? 2 : is_object ? 1 : 0) + of_value;
}

uint32_t ColumnCount(const RowSchema& schema, const ObjectType& object) {
  uint32_t count = 0;
  for (const Field& field : object.fields) count += ColumnCount(schema, field);
  return count;
}

std::vector<uint32_t> FirstColumns(const RowSchema& schema,
                                   const ObjectType& object) {
  std::vector<uint32_t> firsts;
  uint32_t next = 0;
  for (const Field& field : object.fields) {
    firsts.push_back(next);
    next += ColumnCount(schema, field);
  }
  return firsts;
}

size_t KeyColumnCount(const KeyFormat& format) {
  size_t count = format.is_text() ? 0 : 2;
  for (const KeyFormat& part : format.parts) count += part.is_text() ? 1 : 2;
  return count;
}

uint32_t CompactRowType(const RowSchema& schema) {
  std::vector<uint32_t> words;
  for (const RowFact& fact : schema.Facts()) {
    words.push_back(flatbuffers::EndianScalar(fact.subject));
    words.push_back(flatbuffers::EndianScalar(fact.value));
  }
  return static_cast<uint32_t>(
      XXH3_64bits(words.data(), words.size() * sizeof(uint32_t)));
}

}  // namespace bijou::compiler
