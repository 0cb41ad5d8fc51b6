#include "compiler/model/values/value.h"

#include <cstdint>

#include "compiler/base/leb128.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

void TakeValue(std::string_view& packed, Value& value) {
  value.kind = static_cast<Value::Kind>(TakeLeb128(packed));
  for (std::string* text : {&value.text, &value.name}) {
    const size_t size = TakeLeb128(packed);
    *text = packed.substr(0, size);
    packed.remove_prefix(size);
  }
  value.children.resize(TakeLeb128(packed));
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
  AppendLeb128(static_cast<size_t>(kind), out);
  for (const std::string* part : {&text, &name}) {
    AppendLeb128(part->size(), out);
    out += *part;
  }
  AppendLeb128(children.size(), out);
  for (const Value& child : children) child.Pack(out);
}

Value Value::Unpack(std::string_view packed) {
  Value value;
  TakeValue(packed, value);
  return value;
}

}  // namespace bijou::compiler
