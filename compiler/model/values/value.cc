// A packed value is its kind, its name, its origin, its children if it can have
// any, and its text.

#include "compiler/model/values/value.h"

#include <cstring>

#include "compiler/base/leb128.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

// What a value with children has before them.
struct Extents {
  uint32_t children;
  uint32_t bytes;
};

bool HasChildren(Value::Kind kind) { return kind >= Value::kList; }

void AppendSized(std::string_view text, std::string& out) {
  AppendLeb128(text.size(), out);
  out += text;
}

std::string_view TakeBytes(size_t size, std::string_view& packed) {
  const std::string_view bytes = packed.substr(0, size);
  packed.remove_prefix(size);
  return bytes;
}

Value TakeValue(std::string_view& packed) {
  Value value{static_cast<Value::Kind>(TakeLeb128(packed))};
  value.name = TakeBytes(TakeLeb128(packed), packed);
  value.origin.line = static_cast<uint32_t>(TakeLeb128(packed));
  value.origin.column = static_cast<uint32_t>(TakeLeb128(packed));
  if (HasChildren(value.kind)) {
    Extents extents;
    std::memcpy(&extents, TakeBytes(sizeof(extents), packed).data(),
                sizeof(extents));
    value.size = extents.children;
    value.packed_children = TakeBytes(extents.bytes, packed);
  }
  value.text = TakeBytes(TakeLeb128(packed), packed);
  return value;
}

void AppendValueJson(const Value& value, std::string& out) {
  if (value.kind == Value::kNull || value.kind == Value::kBare) {
    out += value.kind == Value::kNull ? "null" : value.text;
  } else if (value.is_atom() || !value.text.empty()) {
    AppendJsonString(value.text, out);
  } else {
    out += value.kind == Value::kList ? '[' : '{';
    const size_t start = out.size();
    for (const Value child : value) {
      if (out.size() != start) out += ',';
      if (value.kind != Value::kList) Append(out, JsonString(child.name), ":");
      AppendValueJson(child, out);
    }
    out += value.kind == Value::kList ? ']' : '}';
  }
}

}  // namespace

Value::Iterator& Value::Iterator::operator++() {
  TakeValue(rest_);
  return *this;
}

Value Value::Unpack(std::string_view packed) { return TakeValue(packed); }

bool Value::is_blank() const {
  return kind == kNull || (is_atom() && Trim(text).empty());
}

std::optional<Value> Value::Member(std::string_view member) const {
  for (const Value child : *this) {
    if (child.name == member) return child;
  }
  return std::nullopt;
}

std::string Value::AsText() const {
  if ((kind != kList && kind != kRecord) || !text.empty()) return Cat(text);
  std::string json;
  AppendValueJson(*this, json);
  return json;
}

void ValueWriter::Add(const Value& value) {
  if (!HasChildren(value.kind)) {
    AddHead(value.kind, value.name, value.origin);
    return AppendSized(value.text, out_);
  }
  Open(value.name, value.origin);
  out_ += value.packed_children;
  open_.back().children = value.size;
  Close(value.kind, value.text);
}

void ValueWriter::Open(std::string_view name, TextPosition origin) {
  const size_t start = out_.size();
  AddHead(Value::kList, name, origin);
  out_.append(sizeof(Extents), '\0');
  open_.push_back({start, out_.size(), 0});
}

void ValueWriter::Close(Value::Kind kind, std::string_view text) {
  const Parent parent = open_.back();
  open_.pop_back();
  const Extents extents = {
      static_cast<uint32_t>(parent.children),
      static_cast<uint32_t>(out_.size() - parent.children_start)};
  out_[parent.start] = kind;
  std::memcpy(&out_[parent.children_start - sizeof(extents)], &extents,
              sizeof(extents));
  AppendSized(text, out_);
}

void ValueWriter::AddHead(Value::Kind kind, std::string_view name,
                          TextPosition origin) {
  if (!open_.empty()) ++open_.back().children;
  out_ += static_cast<char>(kind);
  AppendSized(name, out_);
  AppendLeb128(origin.line, out_);
  AppendLeb128(origin.column, out_);
}

}  // namespace bijou::compiler
