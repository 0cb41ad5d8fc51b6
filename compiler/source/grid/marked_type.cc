#include "compiler/source/grid/marked_type.h"

#include <algorithm>
#include <optional>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"
#include "compiler/source/common/other_formats.h"

namespace bijou::compiler {
namespace {

std::optional<BaseType> PlainTypeCalled(std::string_view name) {
  struct Spellings {
    BaseType type;
    std::string_view names;
  };
  constexpr Spellings kTypes[] = {{reflection::Bool, "bool boolean"},
                                  {reflection::Byte, "sbyte int8"},
                                  {reflection::UByte, "byte ubyte uint8"},
                                  {reflection::Short, "short int16 fshort"},
                                  {reflection::UShort, "ushort uint16"},
                                  {reflection::Int, "int int32 fint"},
                                  {reflection::UInt, "uint uint32"},
                                  {reflection::Long, "long int64 flong bigint"},
                                  {reflection::ULong, "ulong uint64"},
                                  {reflection::Float, "float float32"},
                                  {reflection::Double, "double float64"},
                                  {reflection::String, "string text datetime"}};
  for (const Spellings& spellings : kTypes) {
    if (IsAmongWords(name, spellings.names)) {
      return spellings.type;
    }
  }
  return std::nullopt;
}

// The first of `wanted` outside brackets and escapes, or else the end.
size_t FindOutside(std::string_view text, std::string_view wanted) {
  size_t depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    // A separator may be any character, as in sep=, and sep=#.
    const bool is_separator = text.substr(0, at).ends_with("sep=");
    if (c == '\\') {
      ++at;
    } else if (is_separator && (c != ')' || depth == 0)) {
      continue;
    } else if (depth == 0 && wanted.find(c) != wanted.npos) {
      return at;
    } else if (c == '(' || (c == ')' && depth != 0)) {
      depth += c == '(' ? 1 : -1;
    }
  }
  return text.size();
}

std::string_view TakeUpTo(std::string_view wanted, std::string_view& text) {
  const std::string_view taken = text.substr(0, FindOutside(text, wanted));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::string_view WithoutBrackets(std::string_view text) {
  text = Trim(text);
  const bool is_wrapped = text.starts_with('(') && text.ends_with(')') &&
                          FindOutside(text.substr(1), ")") + 2 == text.size();
  return is_wrapped ? Trim(text.substr(1, text.size() - 2)) : text;
}

// Returns what comes before the attributes.
std::string_view ReadAttributes(std::string_view text, std::string_view cell,
                                Marking& marking) {
  // These check a value or say who gets it, and do not change it.
  constexpr std::string_view kHarmless =
      "ref xref path range set size index regex group comment tags";
  text = WithoutBrackets(text);
  const std::string_view head = Trim(TakeUpTo("#&", text));
  while (!text.empty()) {
    std::string_view value = WithoutBrackets(TakeUpTo("#&", text));
    const std::string_view name = Trim(TakeUpTo("=", value));
    if (name == "sep") {
      marking.separators = value;
      std::erase(marking.separators, '\\');
      if (!std::all_of(value.begin(), value.end(), absl::ascii_isascii)) {
        marking.fault = UnreadPart("a separator beyond ASCII", cell);
      }
    } else if (!name.empty() && !IsAmongWords(name, kHarmless)) {
      marking.fault = UnreadPart(Cat("the attribute ", Quoted(name)), cell);
    }
  }
  return head;
}

// "?" allows a null, and "!" forbids the default.
std::string_view WithoutSuffix(std::string_view type) {
  return type.substr(0, type.find_last_not_of("?!") + 1);
}

bool IsContainer(std::string_view name) {
  return IsAmongWords(name, "list array set map");
}

// The name at the start, whatever brackets and attributes are around it.
std::string_view FirstWord(std::string_view type) {
  type.remove_prefix(std::min(type.find_first_not_of("( "), type.size()));
  return type.substr(0, type.find_first_of("#&,)<[ ?!"));
}

}  // namespace

std::string UnreadPart(std::string_view part, std::string_view cell) {
  return Cat("Bijou does not read this part of the ## convention: ", part,
             ", in ", Quoted(cell));
}

std::string ReadMarkedName(std::string_view cell, Marking& marking) {
  std::string_view name = ReadAttributes(cell, cell, marking);
  const char* part = nullptr;
  if (name.starts_with('*')) {
    part = "a list over several rows";
    name.remove_prefix(1);
  } else if (name.starts_with('$') || name == "__type__") {
    part = "a column for a subtype, a key or a value";
  } else if (name.find('@') != name.npos) {
    part = "a variant of a field";
  } else if (name.find_first_of("=:") != name.npos) {
    part = "an option of the sheet";
  }
  if (part != nullptr) marking.fault = UnreadPart(part, cell);
  return Cat(name);
}

void ReadMarkedType(std::string_view cell, Marking& marking) {
  std::string_view rest = WithoutBrackets(cell);
  if (IsContainer(FirstWord(rest))) {
    const bool is_map =
        ReadAttributes(TakeUpTo(",", rest), cell, marking) == "map";
    marking.container =
        is_map ? Marking::Container::kMap : Marking::Container::kList;
    Marking of_part;
    if (is_map) {
      marking.key = PlainTypeCalled(
          WithoutSuffix(ReadAttributes(TakeUpTo(",", rest), cell, of_part)));
    }
    // An element's own separators stand between its members, and are kept.
    marking.value_name = WithoutSuffix(ReadAttributes(rest, cell, of_part));
    if (!of_part.fault.empty()) marking.fault = of_part.fault;
    if (IsContainer(FirstWord(rest))) {
      marking.fault = UnreadPart("a list or map within another", cell);
    }
    if (marking.separators.empty() && PlainTypeCalled(marking.value_name)) {
      marking.separators = of_part.separators;
    }
  } else {
    const std::string_view name = ReadAttributes(rest, cell, marking);
    marking.is_optional = name.ends_with('?');
    marking.value_name = WithoutSuffix(name);
  }
  marking.value = PlainTypeCalled(marking.value_name);
  const bool is_name = std::all_of(
      marking.value_name.begin(), marking.value_name.end(), [](char c) {
        return absl::ascii_isalnum(c) || c == '_' || c == '.' ||
               !absl::ascii_isascii(c);
      });
  const bool lacks_element = marking.container != Marking::Container::kNone &&
                             marking.value_name.empty();
  if (marking.fault.empty() && (!is_name || lacks_element)) {
    marking.fault = UnreadPart("such a type", cell);
  }
}

bool LooksLikeType(std::string_view cell) {
  constexpr std::string_view kOthers =
      "str integer number date enum json object vec2 vec3 vec4 vector2 vector3 "
      "vector4 i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 uint8_t uint16_t uint32_t "
      "int8_t int16_t int32_t dict dictionary";
  constexpr size_t kLongestType = 100;
  const std::string type = LowerCase(Trim(cell).substr(0, kLongestType));
  const std::string_view word = FirstWord(type);
  if (word == "repeated") return word.size() < type.size();
  const bool is_phrase = word.size() < type.size() && type[word.size()] == ' ';
  return !word.empty() && !is_phrase &&
         (PlainTypeCalled(word) || IsContainer(word) ||
          IsAmongWords(word, kOthers));
}

}  // namespace bijou::compiler
