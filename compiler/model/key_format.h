// How keys are written in a source, on the command line and in JSON.

#ifndef BIJOU_COMPILER_MODEL_KEY_FORMAT_H_
#define BIJOU_COMPILER_MODEL_KEY_FORMAT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "bijou/key.h"
#include "compiler/model/scalar.h"

namespace bijou::compiler {

struct KeyFormat {
  bool is_text() const { return type == reflection::String; }
  KeyType key_type() const;

  // For integer keys.
  std::optional<uint64_t> Parse(std::string_view text) const {
    return ParseScalar(text, type, radix);
  }

  // Why Parse(text) failed.
  std::string Complaint(std::string_view text) const;

  // A hex key is a string such as "0x1f", so that Parse reads it back.
  void AppendJson(const StoredKey& key, std::string& out) const;

  // The key as diagnostics show it.
  std::string Describe(const StoredKey& key) const;

  BaseType type = reflection::String;  // String or an integer.
  Radix radix = Radix::kDecimal;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_KEY_FORMAT_H_
