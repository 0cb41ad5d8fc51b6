#include "compiler/model/table/cell_reader.h"

#include <algorithm>

#include "compiler/base/names.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/cell_text.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {
namespace {

std::string Expectation(const Field& field) {
  if (field.is_hex) return Cat(DescribeValues(field.type), " in base 16");
  if (!field.enumeration) return DescribeValues(field.type);
  constexpr size_t kShown = 12;
  const std::vector<EnumType::Value>& values = field.enumeration->values;
  std::string out = "one of ";
  for (size_t i = 0; i < std::min(values.size(), kShown); ++i) {
    Append(out, i == 0 ? "" : ", ", values[i].name);
  }
  return values.size() > kShown ? out + ", ..." : out;
}

// Whether it has a group such as that of "1,000", which no element would be.
bool HasPaddedThousands(std::string_view text) {
  for (size_t at = text.find(",0"); at != text.npos;
       at = text.find(",0", at + 1)) {
    if (at + 3 < text.size() && IsDigit(text[at + 2]) &&
        IsDigit(text[at + 3])) {
      return true;
    }
  }
  return false;
}

// Each integer is written with its highest byte first, as in a UUID.
Datum StructOfBytes(std::string_view bytes, const ObjectType& type) {
  Datum object;
  for (const Field& field : type.fields) {
    Datum member{.field_id = static_cast<uint16_t>(object.children.size())};
    for (size_t i = 0; i < std::max<size_t>(field.array_length, 1); ++i) {
      uint64_t bits = 0;
      for (const char byte : bytes.substr(0, SizeOf(field.type))) {
        bits = bits << 8 | static_cast<uint8_t>(byte);
      }
      bytes.remove_prefix(SizeOf(field.type));
      if (field.is_list()) {
        AppendElement({.bits = bits}, field, member);
      } else {
        member.bits = bits;
      }
    }
    object.children.push_back(std::move(member));
  }
  return object;
}

}  // namespace

std::optional<size_t> SourceOfLocalized(const ObjectType& object) {
  std::optional<size_t> source;
  for (size_t id = 0; id < object.fields.size(); ++id) {
    const std::string name = LooseName(object.fields[id].source_name());
    if (!object.fields[id].is_string() ||
        std::count(std::begin(kLocalizedMembers), std::end(kLocalizedMembers),
                   name) == 0) {
      return std::nullopt;
    }
    if (name == "source") source = id;
  }
  return source;
}

std::optional<Datum> CellReader::Read(const SheetRow& row, size_t field_id) {
  const Field& field = table_.fields()[field_id];
  if (!table_.field_columns[field_id] || field.is_deprecated) {
    return std::nullopt;
  }
  row_ = &row;
  column_ = *table_.field_columns[field_id];
  origin_ = {};
  const Value value = row.ValueAt(column_);
  if (field.is_scalar() && table_.schema.row().is_struct() &&
      value.is_blank()) {
    return Refuse(Expectation(field), value);
  }
  if (field.is_required &&
      (value.kind == Value::kNull ||
       (field.type == reflection::Obj && !field.is_list() &&
        (value.is_blank() ||
         (value.is_atom() && Trim(value.text) == "None"))))) {
    return Refuse("a value, as it is required", value);
  }
  // A key is stored as it was written.
  const auto& keys = table_.key_columns;
  if (value.is_atom() && std::count(keys.begin(), keys.end(), column_) != 0) {
    return ReadValue({Value::kBare, value.text}, field, field.is_list());
  }
  return ReadValue(value, field, field.is_list());
}

bool CellReader::SameRows(const TableData& table, size_t a, size_t b) {
  const SheetRow first = table.sheet->Row(a);
  const SheetRow second = table.sheet->Row(b);
  const KeyFormat& format = table.keys->format();
  for (size_t i = 0; i < table.key_columns.size(); ++i) {
    const size_t column = table.key_columns[i];
    const bool is_text =
        (format.parts.empty() ? format : format.parts[i]).is_text();
    if (is_text && first[column] != second[column]) return false;
  }
  Diagnostics faults;
  CellReader reader(table, faults);
  for (size_t id = 0; id < table.field_columns.size(); ++id) {
    if (reader.Read(first, id) != reader.Read(second, id)) return false;
  }
  return faults.status().ok();
}

std::optional<Datum> CellReader::ReadValue(const Value& value,
                                           const Field& field, bool as_list) {
  if (value.origin.line != 0) origin_ = value.origin;
  // Most values are single, and have nothing to interpret.
  if (!as_list &&
      (!value.is_atom() || (value.kind == Value::kBare && !field.is_hex))) {
    return ReadOne(value, field);
  }
  if (field.is_hex && value.is_atom() && !value.is_blank() &&
      (IsInteger(field.type) ? as_list && field.is_hex_bytes() : !as_list)) {
    return ReadHexBytes(value, field);
  }
  Value meant = value;
  const ParsedText parsed =
      value.is_atom() ? Interpret(value, field, as_list) : ParsedText();
  if (parsed) {
    meant = parsed.value();
  } else if (!parsed.fault.empty()) {
    diagnostics_.Error(PlaceOf(value), "cannot read ", Quoted(value.text),
                       " for ", Subject(), ": ", parsed.fault);
    return std::nullopt;
  } else if (value.kind == Value::kCell && !field.is_string()) {
    meant.text = Trim(value.text);
  }
  if (!as_list) return ReadOne(meant, field);

  if (value.kind == Value::kCell && meant.size == 1 &&
      field.type == reflection::String && table_.list_separator.empty() &&
      (*meant.begin()).kind == Value::kBare &&
      FindAnyOf<'|', ';'>(value.text) != value.text.npos) {
    diagnostics_.Warning({Warn::kListSeparator, Subject()}, PlaceOf(value),
                         Quoted(value.text), " is one element of ", Subject(),
                         "; if it is several, pass --list-separator");
  }
  if (value.kind == Value::kCell && IsScalar(field.type) && !field.is_hex &&
      table_.list_separator.empty() && HasPaddedThousands(value.text)) {
    diagnostics_.Warning({Warn::kDecimalMark, Subject()}, PlaceOf(value),
                         Quoted(value.text), " is split at each comma for ",
                         Subject(),
                         "; remove those that mark thousands, or confirm this "
                         "with --list-separator ,");
  }
  return ReadList(meant, field);
}

// The field's type decides whether brackets and commas mean anything. Without a
// result or a fault, the text stands for itself.
ParsedText CellReader::Interpret(const Value& atom, const Field& field,
                                 bool as_list) const {
  const bool is_object = field.type == reflection::Obj;
  if (atom.kind == Value::kBare || (IsScalar(field.type) && !as_list)) {
    return {};
  }
  if (atom.kind == Value::kText) {
    return is_object || !field.references.empty()
               ? ParseExportedStruct(atom.text)
               : ParsedText();
  }
  if (table_.sheet->dialect() != Dialect::kPlain) {
    if (ParsedText macro = ParseTextMacro(atom.text)) return macro;
  }
  const std::string_view trimmed = Trim(atom.text);
  if (trimmed.empty() || trimmed == "None") return {};
  if (as_list) return ParseListText(atom.text, table_.list_separator);

  const ObjectType& object = table_.schema.objects[field.object];
  if (is_object && !SourceOfLocalized(object)) {
    if (object.fields.size() == 1 && object.fields[0].is_hex_bytes() &&
        !trimmed.starts_with('(')) {
      return {};
    }
    const std::string& separator = table_.list_separator;
    return ParseListText(
        atom.text, trimmed.find(separator) == trimmed.npos ? "" : separator);
  }
  // What is left may be prose, so it is never at fault.
  if (!trimmed.starts_with('(') || (!is_object && field.references.empty())) {
    return {};
  }
  return {.packed = ParseBracketed(atom.text).packed};
}

std::optional<Datum> CellReader::ReadOne(const Value& value,
                                         const Field& field) {
  if (value.kind == Value::kNull) return std::nullopt;
  if (field.type == reflection::Obj) return ReadObject(value, field);
  if (field.type == reflection::String) {
    if (value.is_atom()) return Datum{.text = std::string(value.text)};
    const std::optional<Value> handle =
        field.references.empty() ? std::nullopt : value.Member("RowName");
    return Datum{.text = handle.value_or(value).AsText()};
  }
  if (value.is_blank()) return std::nullopt;
  const std::optional<uint64_t> bits =
      value.is_atom() ? field.Parse(value.text, table_.RadixOf(column_))
                      : std::nullopt;
  if (!bits) return Refuse(Expectation(field), value);
  return Datum{.bits = *bits};
}

// `field` is a list of bytes, a string, or a struct of integers.
std::optional<Datum> CellReader::ReadHexBytes(const Value& value,
                                              const Field& field) {
  const ObjectType* object = field.type == reflection::Obj
                                 ? &table_.schema.objects[field.object]
                                 : nullptr;
  const size_t length =
      object != nullptr ? object->IntegerBytes() : field.array_length;
  std::optional<std::string> bytes = ParseHexBytes(value.text);
  if (!bytes || (length != 0 && bytes->size() != length)) {
    return Refuse(Cat(length == 0 ? "bytes" : Counted(length, "byte"),
                      " of two hexadecimal digits each"),
                  value);
  }
  return object != nullptr ? StructOfBytes(*bytes, *object)
                           : Datum{.text = *std::move(bytes)};
}

Place CellReader::PlaceOf(const Value& value) const {
  return row_->Locate(column_, value.origin.line != 0 ? value.origin : origin_);
}

std::string CellReader::Subject() const {
  std::string members;
  for (const Field* field : path_) {
    Append(members, members.empty() ? "" : ".", field->name);
  }
  return Cat(members, members.empty() ? "" : " in ", "the column ",
             Quoted(table_.sheet->columns()[column_]));
}

std::nullopt_t CellReader::Refuse(const std::string& wanted,
                                  const Value& value) {
  diagnostics_.Error(
      PlaceOf(value), Subject(), " takes ", wanted, ", not ",
      value.is_empty() ? "an empty cell" : Quoted(value.AsText()));
  return std::nullopt;
}

}  // namespace bijou::compiler
