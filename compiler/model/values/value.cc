// A packed value is its kind, its name, its origin, its children if it can have
// any, and its text.

#include "compiler/model/values/value.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "bijou/internal/compiler.h"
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

// Numbers are in LEB128. These write and read through a pointer, as they run
// for every value of a source.
size_t SizeOfNumber(size_t number) {
  return (std::bit_width(number | 1) + 6) / 7;
}

void PutNumber(size_t number, char*& at) {
  for (; number >= 0x80; number >>= 7) *at++ = static_cast<char>(number | 0x80);
  *at++ = static_cast<char>(number);
}

size_t SizeOfText(std::string_view text) {
  return SizeOfNumber(text.size()) + text.size();
}

void PutText(std::string_view text, char*& at) {
  PutNumber(text.size(), at);
  at = std::copy(text.begin(), text.end(), at);
}

// Returns the new bytes, which are zeros.
char* Grow(size_t size, std::string& out) {
  out.append(size, '\0');
  return out.data() + out.size() - size;
}

// Only a ValueWriter makes packed values, so these need not look for their end.
size_t TakeNumber(const char*& at) {
  size_t number = static_cast<uint8_t>(*at++);
  if (number < 0x80) return number;
  number -= 0x80;
  for (int shift = 7;; shift += 7) {
    const size_t byte = static_cast<uint8_t>(*at++);
    number |= (byte & 0x7f) << shift;
    if (byte < 0x80) return number;
  }
}

std::string_view TakeBytes(size_t size, const char*& at) {
  return {std::exchange(at, at + size), size};
}

// Its text is the last of its bytes.
BIJOU_INLINE Value ValueAt(const char* at) {
  const auto kind = static_cast<Value::Kind>(*at++);
  const std::string_view name = TakeBytes(TakeNumber(at), at);
  const auto line = static_cast<uint32_t>(TakeNumber(at));
  const auto column = static_cast<uint32_t>(TakeNumber(at));
  Extents extents = {};
  if (HasChildren(kind)) {
    std::memcpy(&extents, at, sizeof(extents));
    at += sizeof(extents);
  }
  const std::string_view children = TakeBytes(extents.bytes, at);
  return {.kind = kind,
          .text = TakeBytes(TakeNumber(at), at),
          .name = name,
          .origin = {line, column},
          .size = extents.children,
          .packed_children = children};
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
  const std::string_view passed = ValueAt(rest_.data()).text;
  rest_ = {passed.data() + passed.size(), rest_.data() + rest_.size()};
  return *this;
}

Value Value::Unpack(std::string_view packed) {
  return packed.empty() ? Value() : ValueAt(packed.data());
}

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
    char* at =
        AddHead(value.kind, value.name, value.origin, SizeOfText(value.text));
    return PutText(value.text, at);
  }
  Open(value.name, value.origin);
  out_ += value.packed_children;
  open_.back().children = value.size;
  Close(value.kind, value.text);
}

void ValueWriter::Open(std::string_view name, TextPosition origin) {
  const size_t start = out_.size();
  AddHead(Value::kList, name, origin, sizeof(Extents));
  Parent& parent = open_.emplace_back();
  parent.start = start;
  parent.children_start = out_.size();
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
  if (text.empty()) return out_.push_back('\0');
  char* at = Grow(SizeOfText(text), out_);
  PutText(text, at);
}

char* ValueWriter::AddHead(Value::Kind kind, std::string_view name,
                           TextPosition origin, size_t room) {
  if (!open_.empty()) ++open_.back().children;
  char* at = Grow(1 + SizeOfText(name) + SizeOfNumber(origin.line) +
                      SizeOfNumber(origin.column) + room,
                  out_);
  *at++ = kind;
  PutText(name, at);
  PutNumber(origin.line, at);
  PutNumber(origin.column, at);
  return at;
}

}  // namespace bijou::compiler
