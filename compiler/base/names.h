// Turns users' names into identifiers for schemas and C++.

#ifndef BIJOU_COMPILER_BASE_NAMES_H_
#define BIJOU_COMPILER_BASE_NAMES_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

bool IsIdentifier(std::string_view name);

// Identifiers joined by `separator`, as in "game.Item".
bool IsQualifiedName(std::string_view name, std::string_view separator);

bool IsCppKeyword(std::string_view name);

// What a schema's name is in flatc's C++, which has "class_" for "class".
std::string FlatcName(std::string_view name);

// The constant in which flatc's C++ has a field's offset, such as "VT_CLASS_".
std::string OffsetConstantName(std::string_view field);

// Puts `_` for each character that an identifier cannot hold, and before a
// leading digit.
std::string ToIdentifier(std::string_view name);

// "loot_table" becomes "LootTable".
std::string ToUpperCamelCase(std::string_view name);

// "game.Item" becomes "Item".
std::string_view WithoutNamespace(std::string_view name);

// Whether a header cell is Unreal's mark for the column of row names.
inline bool IsRowNameHeader(std::string_view column) { return column == "---"; }

// "Max HP", "MaxHp" and "max_hp" are all "maxhp", and so is a Blueprint's
// "MaxHP_2_" with 32 hexadecimal digits.
std::string LooseName(std::string_view name);

// For each of `wanted`, the first of `offered` that is still free and is the
// same, or else has the same loose name.
std::vector<std::optional<size_t>> MatchNames(
    std::span<const std::string> wanted, std::span<const std::string> offered);

// A field name for each column of a row type called `row_name`. They stay as
// typed where they can. Programs rely on them, so this function must not
// change; ResolveNameClashes corrects the few that would not compile.
std::vector<std::string> FieldNames(std::span<const std::string> columns,
                                    std::string_view row_name,
                                    bool starts_with_key = true);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_NAMES_H_
