// What a cell holds, as a tree, before it meets a type.
//
// A tree is kept packed in a string, and a Value is a view of one of its nodes.
// A list of a million numbers thus costs about as much as its text.

#ifndef BIJOU_COMPILER_MODEL_VALUES_VALUE_H_
#define BIJOU_COMPILER_MODEL_VALUES_VALUE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

struct TextPosition {
  uint32_t line = 0;
  uint32_t column = 0;
};

struct Value {
  enum Kind : char {
    kNull,
    kBare,  // Unquoted, so that its spelling decides its type.
    kText,
    kCell,  // Bare, and a whole cell, so it may also spell a list or a record.
    kList,
    kRecord,
    kLocalized,  // An Unreal text macro: a record, whose `text` it shows.
  };

  // Goes through the children.
  class Iterator {
   public:
    explicit Iterator(std::string_view rest) : rest_(rest) {}

    Value operator*() const { return Unpack(rest_); }
    Iterator& operator++();
    bool operator==(const Iterator& other) const {
      return rest_.size() == other.rest_.size();
    }

   private:
    std::string_view rest_;
  };

  // `packed` comes from a ValueWriter, and must outlive the result.
  static Value Unpack(std::string_view packed);

  Iterator begin() const { return Iterator(packed_children); }
  static Iterator end() { return Iterator({}); }

  bool is_atom() const { return kind >= kBare && kind <= kCell; }
  bool is_empty() const { return kind == kNull || (is_atom() && text.empty()); }
  // The same, but for spaces.
  bool is_blank() const;
  // Unreal's null reference.
  bool is_none() const { return is_atom() && text == "None"; }

  std::optional<Value> Member(std::string_view member) const;

  // What a string field stores: the text, or else JSON.
  std::string AsText() const;

  Kind kind = kNull;
  std::string_view text = {};  // Of a list or record, only if it was one text.
  std::string_view name = {};  // Of a record's member.
  TextPosition origin = {};    // Zeros if it has only that of its parent.
  size_t size = 0;             // How many children it has.
  std::string_view packed_children = {};
};

// Packs trees, from the top down.
class ValueWriter {
 public:
  explicit ValueWriter(std::string& out) : out_(out) {}

  // Adds a value, with all its children, to the one that is open.
  void Add(const Value& value);

  // The values that are added between these two are its children.
  void Open(std::string_view name = {}, TextPosition origin = {});
  void Close(Value::Kind kind, std::string_view text = {});

 private:
  struct Parent {
    size_t start;
    size_t children_start;
    size_t children;
  };

  // Adds `room` bytes of zeros after the head, and returns them.
  char* AddHead(Value::Kind kind, std::string_view name, TextPosition origin,
                size_t room);

  std::string& out_;
  std::vector<Parent> open_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_VALUE_H_
