// What a cell holds, as a tree, before it meets a type.

#ifndef BIJOU_COMPILER_MODEL_VALUES_VALUE_H_
#define BIJOU_COMPILER_MODEL_VALUES_VALUE_H_

#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

struct Value {
  enum Kind : char {
    kNull,
    kBare,  // Unquoted, so that its spelling decides its type.
    kText,
    kList,
    kRecord,
    kLocalized,  // An Unreal text macro: a record, whose `text` is what it
                 // shows.
  };

  bool is_atom() const { return kind == kBare || kind == kText; }
  bool is_empty() const { return kind == kNull || (is_atom() && text.empty()); }
  // Unreal's null reference.
  bool is_none() const { return is_atom() && text == "None"; }

  const Value* Member(std::string_view member) const;

  // What a string field stores: the text, or else JSON.
  std::string AsText() const;

  // A compact form, in which a tree waits in a Sheet.
  void Pack(std::string& out) const;
  static Value Unpack(std::string_view packed);

  Kind kind = kNull;
  std::string text = {};  // Of a list or record, as written, unless in JSON.
  std::string name = {};  // Of a record's member.
  std::vector<Value> children = {};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_VALUE_H_
