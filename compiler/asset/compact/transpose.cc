// This works a field at a time, through all the rows. Strings are numbered as
// they first appear, so a field whose strings are all new counts up, and needs
// no bits.

#include "compiler/asset/compact/transpose.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "bijou/internal/load.h"
#include "compiler/asset/compact/column_layout.h"
#include "compiler/asset/compact/column_writer.h"
#include "compiler/asset/reader/rows.h"

namespace bijou::compiler {
namespace {

// Null stands for a value that is absent.
using Addresses = std::vector<const uint8_t*>;

class Transposer {
 public:
  Transposer(const RowSchema& schema, ColumnWriter& out)
      : schema_(schema), out_(out) {}

  void AddObjects(const ObjectType& type, const Addresses& objects) {
    for (const Field& field : type.fields) {
      if (field.is_deprecated) continue;
      Addresses values(objects.size());
      for (size_t i = 0; i < objects.size(); ++i) {
        if (objects[i] == nullptr) continue;
        values[i] = AddressOfField(objects[i], type, field);
      }
      if (field.is_list() || field.type == reflection::Obj) {
        AddPresence(objects, values);
      }
      if (field.is_list()) {
        const Addresses elements = AddStarts(field, values);
        AddValues(field, elements, elements);
      } else {
        AddValues(field, objects, std::move(values));
      }
    }
  }

 private:
  void AddPresence(const Addresses& owners, const Addresses& values) {
    std::vector<ColumnEntry> entries(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      entries[i].value = values[i] != nullptr;
      if (owners[i] == nullptr) entries[i].state = ColumnEntry::kUnused;
    }
    out_.Add(entries);
  }

  // Returns the elements of all the lists.
  Addresses AddStarts(const Field& field, const Addresses& lists) {
    const size_t stride = schema_.ElementExtent(field).size;
    Addresses elements;
    std::vector<ColumnEntry> starts(1);
    for (const uint8_t* list : lists) {
      const ListElements found =
          list == nullptr ? ListElements() : ElementsOfList(list, field);
      for (size_t i = 0; i < found.count; ++i) {
        elements.push_back(found.first + i * stride);
      }
      starts.push_back({elements.size()});
    }
    out_.Add(starts);
    return elements;
  }

  void AddValues(const Field& field, const Addresses& owners,
                 Addresses values) {
    if (field.type == reflection::Obj) {
      for (const uint8_t*& value : values) {
        if (value == nullptr || schema_.IsInline(field)) continue;
        value = internal::FollowOffset(value);
      }
      AddObjects(schema_.objects[field.object], values);
      return;
    }
    std::vector<ColumnEntry> entries(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      entries[i] = owners[i] == nullptr
                       ? ColumnEntry{.state = ColumnEntry::kUnused}
                       : EntryOf(field, values[i]);
    }
    if (IsScalar(field.type) && SizeOf(field.type) == 8) {
      out_.AddHalves(entries);
    } else {
      out_.Add(entries);
    }
  }

  ColumnEntry EntryOf(const Field& field, const uint8_t* value) {
    if (value == nullptr) {
      if (field.is_scalar() && !field.is_optional) return {field.default_value};
      return {.state = ColumnEntry::kAbsent};
    }
    return {field.type == reflection::String
                ? out_.AddString(internal::StringAt(value))
                : LoadScalar(value, field.type)};
  }

  const RowSchema& schema_;
  ColumnWriter& out_;
};

// The values of an integer key, or of each part of a tuple. This also numbers
// the keys' strings.
std::vector<std::vector<ColumnEntry>> KeyEntries(
    std::span<const StoredKey> keys, const KeyFormat& format,
    ColumnWriter& out) {
  std::vector<std::vector<ColumnEntry>> parts(
      format.is_text() ? format.parts.size() : 1);
  if (parts.empty()) {
    for (const StoredKey& key : keys) out.AddString(key.text);
  }
  for (size_t i = 0; i < parts.size(); ++i) {
    const bool is_text = format.is_text() && format.parts[i].is_text();
    for (const StoredKey& key : keys) {
      const StoredKey part = format.PartOf(key, i);
      parts[i].push_back({is_text ? out.AddString(part.text) : part.number});
    }
  }
  return parts;
}

}  // namespace

std::string Transpose(std::span<const AnyRow* const> rows,
                      const RowSchema& schema, std::span<const StoredKey> keys,
                      const KeyFormat* format) {
  ColumnWriter out(internal::Columns::kFirstField +
                   ColumnCount(schema, schema.row()) +
                   (format != nullptr ? KeyColumnCount(*format) : 0));
  std::vector<std::vector<ColumnEntry>> key_parts;
  if (format != nullptr) key_parts = KeyEntries(keys, *format, out);

  Addresses objects(rows.size());
  std::transform(
      rows.begin(), rows.end(), objects.begin(),
      [](const AnyRow* row) { return reinterpret_cast<const uint8_t*>(row); });
  Transposer(schema, out).AddObjects(schema.row(), objects);

  for (size_t i = 0; i < key_parts.size(); ++i) {
    if (format->is_text() && format->parts[i].is_text()) {
      out.Add(key_parts[i]);
    } else {
      out.AddHalves(key_parts[i]);
    }
  }
  return std::move(out).Finish();
}

}  // namespace bijou::compiler
