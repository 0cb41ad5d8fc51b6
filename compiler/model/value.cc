#include "compiler/model/value.h"

#include <cstdint>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

void PackSize(size_t size, std::string& out) {
  for (; size >= 0x80; size >>= 7) out += static_cast<char>(size | 0x80);
  out += static_cast<char>(size);
}

size_t TakeSize(std::string_view& packed) {
  size_t size = 0;
  for (size_t shift = 0;; shift += 7) {
    const auto byte = static_cast<uint8_t>(packed.front());
    packed.remove_prefix(1);
    size |= size_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return size;
  }
}

void TakeValue(std::string_view& packed, Value& value) {
  value.kind = static_cast<Value::Kind>(TakeSize(packed));
  for (std::string* text : {&value.text, &value.name}) {
    const size_t size = TakeSize(packed);
    *text = packed.substr(0, size);
    packed.remove_prefix(size);
  }
  value.children.resize(TakeSize(packed));
  for (Value& child : value.children) TakeValue(packed, child);
}

void AppendValueJson(const Value& value, std::string& out) {
  if (value.kind == Value::kNull || value.kind == Value::kBare) {
    out += value.kind == Value::kNull ? "null" : value.text;
  } else if (value.kind == Value::kText || !value.text.empty()) {
    AppendJsonString(value.text, out);
  } else {
    out += value.kind == Value::kList ? '[' : '{';
    for (const Value& child : value.children) {
      if (&child != value.children.data()) out += ',';
      if (value.kind != Value::kList) Append(out, JsonString(child.name), ":");
      AppendValueJson(child, out);
    }
    out += value.kind == Value::kList ? ']' : '}';
  }
}

}  // namespace

const Value* Value::Member(std::string_view member) const {
  for (const Value& child : children) {
    if (child.name == member) return &child;
  }
  return nullptr;
}

std::string Value::AsText() const {
  if ((kind != kList && kind != kRecord) || !text.empty()) return text;
  std::string json;
  AppendValueJson(*this, json);
  return json;
}

void Value::Pack(std::string& out) const {
  PackSize(static_cast<size_t>(kind), out);
  for (const std::string* part : {&text, &name}) {
    PackSize(part->size(), out);
    out += *part;
  }
  PackSize(children.size(), out);
  for (const Value& child : children) child.Pack(out);
}

Value Value::Unpack(std::string_view packed) {
  Value value;
  TakeValue(packed, value);
  return value;
}

}  // namespace bijou::compiler
