#include "compiler/model/schema/row_schema.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "bijou/internal/hash.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/model/schema/headings.h"

namespace bijou::compiler {
namespace {

std::optional<uint64_t> ParseOneValue(const EnumType& type,
                                      std::string_view text) {
  // C++ and Unreal write the type too, as in "ERarity::Epic".
  if (const size_t colons = text.rfind("::"); colons != text.npos) {
    text.remove_prefix(colons + 2);
  }
  for (const EnumType::Value& value : type.values) {
    if (value.name == text) return value.number;
  }
  for (const EnumType::Value& value : type.values) {
    if (absl::EqualsIgnoreCase(value.name, ToAbsl(text))) return value.number;
  }
  const std::optional<uint64_t> number = ParseScalar(text, type.type);
  if (!number) return std::nullopt;
  const bool known =
      !type.NameOf(*number).empty() || (type.is_flags && *number == 0);
  return known ? number : std::nullopt;
}

uint32_t Hash32(std::string_view text) {
  return static_cast<uint32_t>(XXH3_64bits(text.data(), text.size()));
}

// Far more than any real type has, and few enough to list at once.
constexpr size_t kMaxFieldPaths = 100'000;

// Describes each field by its path of ids from the row.
class FactLister {
 public:
  explicit FactLister(const RowSchema& schema)
      : schema_(schema), is_open_(schema.objects.size()) {
    AddObject(0, "");
  }

  bool is_complete() const { return paths_ <= kMaxFieldPaths && !is_too_deep_; }
  std::vector<RowFact>& facts() { return facts_; }

 private:
  void Add(const std::string& subject, const std::string& value,
           bool required) {
    facts_.push_back(
        {Hash32(subject), (Hash32(value) & ~RowFact::kRequired) |
                              (required ? RowFact::kRequired : 0)});
  }

  static std::string Describe(const Field& field) {
    std::string type =
        field.type == reflection::Obj ? "object" : Cat(TypeName(field.type));
    if (field.is_list()) type = Cat("[", type, ":", field.array_length, "]");
    return Cat(field.stable_name(), ":", type, "=",
               field.is_optional ? "null" : Cat(field.default_value));
  }

  void AddObject(size_t index, const std::string& path) {
    // A type that holds itself was described further up.
    if (is_open_[index]) return;
    is_too_deep_ |= ++depth_ > kMaxNesting + 2;
    is_open_[index] = true;
    const ObjectType& object = schema_.objects[index];
    const std::vector<bool> is_ambiguous = FindAmbiguousNames(object);
    std::string struct_fields;
    for (size_t id = 0; id < object.fields.size(); ++id) {
      const Field& field = object.fields[id];
      if (field.is_deprecated) continue;
      ++paths_;
      if (!is_complete()) break;
      const std::string subject = Cat(path, id);
      if (object.is_struct()) {
        Append(struct_fields, " ", Describe(field));
      } else {
        // A nested field cannot be required of a file that lacks its parent.
        Add(subject, Describe(field), field.is_required && path.empty());
      }
      // This is a fact of its own, and not required, as release 1.0 lacks it.
      if (is_ambiguous[id]) {
        Add(subject + " heading", field.source_name(), false);
      }
      if (field.type == reflection::Obj) AddObject(field.object, subject + ".");
      if (!field.enumeration) continue;
      for (const EnumType::Value& named : field.enumeration->values) {
        Add(Cat(subject, "=", named.number), named.name, false);
      }
    }
    // A struct cannot grow, so one fact covers all of its fields.
    Add(path + "row",
        object.is_struct()
            ? Cat("struct ", object.struct_alignment, struct_fields)
            : "table",
        path.empty());
    is_open_[index] = false;
    --depth_;
  }

  const RowSchema& schema_;
  std::vector<bool> is_open_;
  std::vector<RowFact> facts_;
  size_t paths_ = 0;
  size_t depth_ = 0;
  bool is_too_deep_ = false;
};

}  // namespace

std::optional<uint64_t> EnumType::Parse(std::string_view text) const {
  if (!is_flags) return ParseOneValue(*this, Trim(text));
  uint64_t flags = 0;
  for (const absl::string_view part : absl::StrSplit(
           ToAbsl(text), absl::ByAnyChar(" \t|"), absl::SkipEmpty())) {
    const auto flag = ParseOneValue(*this, {part.data(), part.size()});
    if (!flag) return std::nullopt;
    flags |= *flag;
  }
  return flags;
}

std::string EnumType::NameOf(uint64_t number) const {
  std::string names;
  uint64_t unnamed = number;
  for (const Value& value : values) {
    if (value.number == number) return value.name;
    if (is_flags && (value.number & number) != 0) {
      Append(names, names.empty() ? "" : " ", value.name);
      unnamed &= ~value.number;
    }
  }
  return unnamed == 0 ? names : "";
}

size_t ObjectType::IntegerBytes() const {
  size_t bytes = 0;
  for (const Field& field : fields) {
    if (!is_struct() || !IsInteger(field.type)) return 0;
    bytes += SizeOf(field.type) * std::max<size_t>(field.array_length, 1);
  }
  return bytes;
}

const Field* FieldCalled(const ObjectType& object, std::string_view name) {
  for (const Field& field : object.fields) {
    if (field.source_name() == name) return &field;
  }
  const std::string loose = LooseName(name);
  for (const Field& field : object.fields) {
    if (!loose.empty() && LooseName(field.source_name()) == loose) {
      return &field;
    }
  }
  return nullptr;
}

Extent RowSchema::ElementExtent(const Field& field) const {
  if (field.type == reflection::Obj && IsInline(field)) {
    return {objects[field.object].struct_size,
            objects[field.object].struct_alignment};
  }
  return {SizeOf(field.type), SizeOf(field.type)};
}

Extent RowSchema::FieldExtent(const Field& field) const {
  if (field.is_vector) {
    return {sizeof(flatbuffers::uoffset_t), sizeof(flatbuffers::uoffset_t)};
  }
  Extent extent = ElementExtent(field);
  if (field.array_length != 0) extent.size *= field.array_length;
  return extent;
}

absl::Status RowSchema::CheckSizes(std::string_view file) const {
  for (const ObjectType& object : objects) {
    if (object.is_struct()) continue;
    // A vtable addresses 64 KiB.
    constexpr size_t kMaxTableBytes = 65'000;
    size_t size = 0;
    for (const Field& field : object.fields) {
      size += FieldExtent(field).size;
      if (ElementExtent(field).alignment > sizeof(uint64_t)) {
        return FileError(
            file, "the field ", field.name, " of ", object.name,
            " needs more than the 8-byte alignment that a table gives");
      }
    }
    if (size > kMaxTableBytes) {
      return FileError(file, "the fields of ", object.name, " take more than ",
                       WithCommas(kMaxTableBytes), " bytes");
    }
  }
  if (FactLister(*this).is_complete()) return absl::OkStatus();
  return FileError(file, "the row type nests more than ", kMaxNesting,
                   " deep, or has more than ", WithCommas(kMaxFieldPaths),
                   " fields in all");
}

std::vector<RowFact> RowSchema::Facts() const {
  std::vector<RowFact> facts = std::move(FactLister(*this).facts());
  std::stable_sort(facts.begin(), facts.end(),
                   [](RowFact a, RowFact b) { return a.subject < b.subject; });
  // If two subjects share a hash, the first speaks for both.
  const auto same = [](RowFact a, RowFact b) { return a.subject == b.subject; };
  facts.erase(std::unique(facts.begin(), facts.end(), same), facts.end());
  return facts;
}

}  // namespace bijou::compiler
