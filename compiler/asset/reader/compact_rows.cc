#include "compiler/asset/reader/compact_rows.h"

#include <utility>

#include "compiler/asset/compact/column_layout.h"
#include "compiler/asset/reader/rows.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

using internal::Column;
using internal::Columns;

// In the form of scalar.h.
uint64_t ScalarAt(const CompactPlace& place, uint32_t offset, BaseType type) {
  uint8_t bytes[sizeof(uint64_t)];
  StoreScalar(
      SizeOf(type) == 8 ? place.Scalar<uint64_t>(offset) : place.Value(offset),
      type, bytes);
  return LoadScalar(bytes, type);
}

class ColumnPrinter {
 public:
  ColumnPrinter(const RowSchema& schema, std::string& out)
      : schema_(schema), out_(out) {}

  void PrintObject(const CompactPlace& place, const ObjectType& type) {
    out_ += '{';
    const char* separator = "";
    uint32_t offset = 0;
    for (const Field& field : type.fields) {
      if (field.is_deprecated) continue;
      Append(out_, std::exchange(separator, ", "), "\"", field.name, "\": ");
      PrintField(place, offset, field);
      offset += ColumnCount(schema_, field);
    }
    out_ += '}';
  }

  void PrintField(const CompactPlace& place, uint32_t offset,
                  const Field& field) {
    const bool has_presence = field.is_list() || field.type == reflection::Obj;
    if (has_presence ? place.Value(offset) == 0 : place.IsAbsent(offset)) {
      out_ += "null";
    } else if (field.is_list()) {
      out_ += '[';
      const char* separator = "";
      for (const CompactPlace element : place.List<CompactPlace>(offset)) {
        out_ += std::exchange(separator, ", ");
        PrintOne(element, field);
      }
      out_ += ']';
    } else {
      PrintOne(
          {place.columns, place.column + offset + has_presence, place.index},
          field);
    }
  }

 private:
  void PrintOne(const CompactPlace& value, const Field& field) {
    if (field.type == reflection::String) {
      AppendJsonString(value.String(0), out_);
    } else if (field.type == reflection::Obj) {
      PrintObject(value, schema_.objects[field.object]);
    } else {
      AppendScalarJson(ScalarAt(value, 0, field.type), field, out_);
    }
  }

  const RowSchema& schema_;
  std::string& out_;
};

class ListVerifier {
 public:
  ListVerifier(const Columns& columns, const RowSchema& schema)
      : columns_(columns), schema_(schema) {}

  uint64_t element_count() const { return element_count_; }

  // `count` objects have their fields from `column` on.
  bool VerifyObjects(const ObjectType& type, uint32_t column, uint32_t count) {
    for (const Field& field : type.fields) {
      if (field.is_deprecated) continue;
      std::optional<uint32_t> values = count;
      if (field.is_list()) {
        values = CountElements(columns_.Known(column + 1), count);
        if (!values) return false;
        element_count_ += *values;
      }
      if (field.type == reflection::Obj &&
          !VerifyObjects(schema_.objects[field.object],
                         column + (field.is_list() ? 2 : 1), *values)) {
        return false;
      }
      column += ColumnCount(schema_, field);
    }
    return true;
  }

 private:
  // Returns nothing unless the starts rise from 0. However many lists the asset
  // claims, this reads no more starts than it has bits.
  std::optional<uint32_t> CountElements(const Column& starts,
                                        uint32_t lists) const {
    if (columns_.Value(starts, 0) != 0) return std::nullopt;
    uint64_t end = 0;
    if (starts.width == 0) {
      if (starts.dictionary != 0) return std::nullopt;
      end = uint64_t{starts.step} * lists;
    } else {
      if (uint64_t{lists} * starts.width / 8 >= columns_.size) {
        return std::nullopt;
      }
      for (uint32_t i = 0; i < lists; ++i) {
        const uint32_t next = columns_.Value(starts, i + 1);
        if (next < std::exchange(end, next)) return std::nullopt;
      }
    }
    // The compiler had each element in a FlatBuffer first.
    if (end > internal::kMaxAssetSize) return std::nullopt;
    return static_cast<uint32_t>(end);
  }

  const Columns& columns_;
  const RowSchema& schema_;
  uint64_t element_count_ = 0;
};

}  // namespace

std::optional<uint64_t> VerifyColumns(const internal::AnyCompactTable& table,
                                      const RowSchema& schema) {
  const auto& parts = table.parts();
  const uint32_t rows = parts.has_retrieval()
                            ? uint32_t{1} << parts.retrieval.row_bits
                            : parts.scheme.count;
  ListVerifier lists(parts.columns, schema);
  if (!parts.columns.HasRoomFor(Columns::kFirstField +
                                ColumnCount(schema, schema.row())) ||
      !lists.VerifyObjects(schema.row(), Columns::kFirstField, rows)) {
    return std::nullopt;
  }
  return lists.element_count();
}

void AppendFieldJson(const CompactPlace& row, uint32_t offset,
                     const RowSchema& schema, const Field& field,
                     std::string& out) {
  ColumnPrinter(schema, out).PrintField(row, offset, field);
}

void AppendRowJson(const CompactPlace& row, const RowSchema& schema,
                   std::string& out) {
  ColumnPrinter(schema, out).PrintObject(row, schema.row());
}

StoredKey FieldAsKey(const CompactPlace& row, uint32_t offset,
                     const Field& field) {
  if (field.is_string()) return {row.String(offset), 0};
  return {{}, row.IsAbsent(offset) ? 0 : ScalarAt(row, offset, field.type)};
}

std::string_view TupleTexts::At(const internal::AnyCompactTable& table,
                                uint32_t slot) {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = texts_.try_emplace(slot);
  std::string& text = entry->second;
  if (!is_new) return text;
  table.parts().keys.SpellParts(table.parts().columns, slot,
                                [&](std::string_view part) {
                                  text.append(part) += kTupleSeparator;
                                  return true;
                                });
  text.pop_back();
  return text;
}

}  // namespace bijou::compiler
