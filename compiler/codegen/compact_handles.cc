#include "compiler/codegen/compact_handles.h"

#include <set>
#include <vector>

#include "absl/strings/str_format.h"
#include "compiler/asset/compact/column_layout.h"
#include "compiler/base/names.h"
#include "compiler/base/reserved_names.h"
#include "compiler/base/text.h"
#include "compiler/codegen/cpp_names.h"
#include "compiler/codegen/linked_data.h"

namespace bijou::compiler {
namespace {

// Gives the members of one class the names that flatc would, where they can
// have those.
class MemberNamer {
 public:
  MemberNamer(const ObjectType& object, std::string_view class_name)
      : taken_{std::string(class_name)} {
    for (const Field& field : object.fields) {
      wanted_.insert(FlatcName(field.name));
    }
  }

  std::string ForField(const Field& field) {
    const std::string name = FlatcName(field.name);
    return Take(name) ? name : Spare(name);
  }

  // A name like `stem` that no field wants.
  std::string Spare(const std::string& stem) {
    // No ending gets a name out of a family of macros, such as FLATBUFFERS_*.
    const std::string start = IsReservedName(stem + "_2") ? "x" + stem : stem;
    for (int n = 1;; ++n) {
      std::string name = n == 1 ? start + "_" : Cat(start, "_", n);
      if (!wanted_.contains(name) && Take(name)) return name;
    }
  }

 private:
  bool Take(const std::string& name) {
    return !IsCppKeyword(name) && !IsReservedName(name) &&
           taken_.insert(name).second;
  }

  std::set<std::string> wanted_;
  std::set<std::string> taken_;
};

// Every name in the classes is qualified, so that no accessor can hide it.
class HandleWriter {
 public:
  explicit HandleWriter(const RowSchema& schema)
      : schema_(schema), is_declared_(schema.objects.size()) {
    Declare(0);
  }

  const std::string& classes() const { return classes_; }
  bool uses_enums() const { return uses_enums_; }

 private:
  // A class comes after those that its accessors return. Each has a guard of
  // its own, since other row types may hold it too.
  void Declare(size_t index) {
    if (is_declared_[index]) return;
    is_declared_[index] = true;
    const ObjectType& object = schema_.objects[index];
    const std::string qualified = CppTypeName(CompactTypeName(schema_, object));
    const size_t last_colons = qualified.rfind("::");
    const std::string name = qualified.substr(last_colons + 2);
    MemberNamer namer(object, name);
    const std::string place = namer.Spare("place");
    const std::vector<uint32_t> columns = FirstColumns(schema_, object);
    std::string accessors;
    for (size_t id = 0; id < object.fields.size(); ++id) {
      const Field& field = object.fields[id];
      if (field.is_deprecated) continue;
      if (field.type == reflection::Obj) Declare(field.object);
      uses_enums_ |= field.enumeration.has_value();
      const Reading reading = ReadingOf(object, field);
      absl::StrAppendFormat(
          &accessors, "  %s %s() const { return %s.%s(%d); }\n", reading.type,
          namer.ForField(field), place, reading.function, columns[id]);
    }
    std::string code = absl::StrFormat(
        R"(class %1$s {
 public:
  explicit %1$s(const ::bijou::CompactPlace& at) : %2$s(at) {}

%3$s
 private:
  %4$s::bijou::CompactPlace %2$s;
};
)",
        name, place, accessors, accessors.empty() ? "[[maybe_unused]] " : "");
    if (last_colons != 0) {
      const std::string space = qualified.substr(2, last_colons - 2);
      code = Cat("namespace ", space, " {\n", code, "}  // namespace ", space,
                 "\n");
    }
    classes_ += GuardRowType(code);
  }

  struct Reading {
    std::string type;
    std::string function;  // Of CompactPlace.
  };

  Reading ReadingOf(const ObjectType& object, const Field& field) const {
    const std::string value = ValueType(field);
    const std::string optional = Cat("::std::optional<", value, ">");
    const auto of_value = [&](const char* function) {
      return Cat(function, "<", value, ">");
    };
    if (field.is_list()) {
      return {Cat("::bijou::CompactList<", value, ">"), of_value("List")};
    }
    if (field.is_string()) return {value, "String"};
    if (field.type == reflection::Obj) {
      if (object.is_struct()) return {value, of_value("Object")};
      return {optional, of_value("OptionalObject")};
    }
    if (field.is_optional) return {optional, of_value("OptionalScalar")};
    return {value, of_value("Scalar")};
  }

  // That of the field, or of a list's element.
  std::string ValueType(const Field& field) const {
    if (field.type == reflection::String) return "::std::string_view";
    if (field.type == reflection::Obj) {
      return CppTypeName(
          CompactTypeName(schema_, schema_.objects[field.object]));
    }
    if (field.enumeration) return CppTypeName(field.enumeration->name);
    if (!IsInteger(field.type)) return std::string(TypeName(field.type));
    return Cat(IsSigned(field.type) ? "::std::int" : "::std::uint",
               8 * SizeOf(field.type), "_t");
  }

  const RowSchema& schema_;
  std::vector<bool> is_declared_;
  std::string classes_;
  bool uses_enums_ = false;
};

}  // namespace

std::string CompactHandleName(const RowSchema& schema) {
  return CppTypeName(CompactTypeName(schema, schema.row()));
}

std::string DeclareCompactHandles(const RowSchema& schema,
                                  std::string_view row_header) {
  const HandleWriter handles(schema);
  const std::string code =
      Cat(handles.uses_enums() ? IncludeRowHeader(row_header) : "", "\n",
          handles.classes());
  return WithoutMacros(schema, code) +
         GuardRowType(absl::StrFormat(R"(template <>
struct bijou::CompactRowType<%s> {
  static constexpr ::std::uint32_t kHash = 0x%08xu;
  static constexpr ::std::uint32_t kColumnCount = %d;
};
)",
                                      CompactHandleName(schema),
                                      CompactRowType(schema),
                                      ColumnCount(schema, schema.row())));
}

}  // namespace bijou::compiler
