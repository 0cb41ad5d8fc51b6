#include "compiler/model/schema/name_clashes.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "compiler/base/names.h"
#include "compiler/base/reserved_names.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

using Identifiers = absl::flat_hash_set<std::string>;

// For each string and vector, flatc's Create...Direct has a local variable.
bool HasLocal(const Field& field) {
  return field.is_vector || field.is_string();
}

// What flatc makes of the name of a field, so that no other field may be
// called that. Its parser refuses the lengths and bytes for every language.
std::vector<std::string> DerivedNames(const Field& field,
                                      const std::string& name) {
  std::vector<std::string> derived = {OffsetConstantName(name)};
  if (!HasLocal(field)) return derived;
  derived.push_back(FlatcName(name) + "__");
  derived.push_back(name + (field.is_vector ? "_length" : "_byte_vector"));
  derived.push_back(name + (field.is_vector ? "Length" : "ByteVector"));
  return derived;
}

// Whether a field with this name fails to compile in any table.
bool FailsAlone(const Field& field, const std::string& name) {
  const std::string accessor = FlatcName(name);
  // Verify calls the accessors of all but scalars, where its parameter and its
  // template parameter hide these two.
  if (!field.is_scalar() && (name == "verifier" || name == "B")) return true;
  // The functions that compare keys have these parameters.
  if (const std::string value = "_" + accessor;
      field.is_key &&
      (name == "o" || (IsImplementationName(value) && IsReservedName(value)))) {
    return true;
  }
  return IsReservedName(accessor) ||
         (HasLocal(field) && IsReservedName(accessor + "__"));
}

// Chooses the names of one table's fields, in their order.
class FieldNamer {
 public:
  // `types` are those that are declared up to this table.
  FieldNamer(const ObjectType& table, const Identifiers& types)
      : types_(types) {
    for (const Field& field : table.fields) {
      wanted_constants_.insert(OffsetConstantName(field.name));
      // A field would hide these from the generated code that needs them.
      if (IsInteger(field.type)) {
        forbidden_.insert(Cat(IsSigned(field.type) ? "int" : "uint",
                              8 * SizeOf(field.type), "_t"));
      }
      if (field.is_key && field.is_string()) forbidden_.insert("strcmp");
      // In a namespace, Create...Direct calls this by its qualified name.
      if (HasLocal(field) && IsIdentifier(table.name)) {
        forbidden_.insert("Create" + table.name);
      }
    }
  }

  std::string Choose(const Field& field) {
    std::string name = Fits(field, field.name) ? field.name : Another(field);
    accessors_.insert(FlatcName(name));
    constants_.insert(OffsetConstantName(name));
    for (std::string& derived : DerivedNames(field, name)) {
      forbidden_.insert(std::move(derived));
    }
    return name;
  }

 private:
  bool Fits(const Field& field, const std::string& name) const {
    const std::vector<std::string> derived = DerivedNames(field, name);
    return !FailsAlone(field, name) && !types_.contains(name) &&
           !forbidden_.contains(FlatcName(name)) &&
           !constants_.contains(OffsetConstantName(name)) &&
           std::none_of(derived.begin(), derived.end(),
                        [&](const std::string& other) {
                          return accessors_.contains(other);
                        });
  }

  std::string Another(const Field& field) const {
    // No ending gets a name out of a family of macros, such as FLATBUFFERS_*.
    const std::string stem =
        FailsAlone(field, field.name + "_2") ? "x" + field.name : field.name;
    // One more underscore among several would be hard to see.
    for (int n = stem.ends_with('_') ? 2 : 1;; ++n) {
      std::string name = n == 1 ? stem + "_" : Cat(stem, "_", n);
      if (!wanted_constants_.contains(OffsetConstantName(name)) &&
          Fits(field, name)) {
        return name;
      }
    }
  }

  const Identifiers& types_;
  Identifiers wanted_constants_;  // Of all the fields, as they were named.
  Identifiers accessors_;         // Of the fields so far.
  Identifiers constants_;
  Identifiers forbidden_ = {"fbb_"};  // A member of each builder.
};

// Visits the types in the order of the printed schema, because flatc refuses a
// field with the name of a type only if it has seen that type.
void ResolveFrom(size_t index, RowSchema& schema, std::vector<bool>& is_seen,
                 Identifiers& types) {
  if (is_seen[index]) return;
  is_seen[index] = true;
  ObjectType& table = schema.objects[index];
  for (const Field& field : table.fields) {
    if (field.type == reflection::Obj) {
      ResolveFrom(field.object, schema, is_seen, types);
    }
  }
  if (index != 0 && IsReservedName(WithoutNamespace(table.name))) {
    table.name += '_';
  }
  types.emplace(WithoutNamespace(table.name));
  FieldNamer namer(table, types);
  for (Field& field : table.fields) {
    std::string name = namer.Choose(field);
    if (name == field.name) continue;
    if (!field.column) field.column = field.name;
    field.former_name = std::exchange(field.name, std::move(name));
  }
}

}  // namespace

void ResolveNameClashes(RowSchema& schema) {
  std::vector<bool> is_seen(schema.objects.size());
  Identifiers types;
  ResolveFrom(0, schema, is_seen, types);
}

}  // namespace bijou::compiler
