// How keys are written in a source, on the command line and in JSON.

#ifndef BIJOU_COMPILER_MODEL_KEYS_KEY_FORMAT_H_
#define BIJOU_COMPILER_MODEL_KEYS_KEY_FORMAT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "bijou/key.h"
#include "compiler/model/values/scalar.h"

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

  // The numbers of some keys, in the order of `dump`. Their texts must last
  // through the call.
  std::vector<uint32_t> Order(
      size_t count, absl::FunctionRef<StoredKey(uint32_t)> key_at) const;

  // A hex key is a string such as "0x1f", so that Parse reads it back. A tuple
  // is an array.
  void AppendJson(const StoredKey& key, std::string& out) const;

  // One part of a tuple, or all of any other key.
  StoredKey PartOf(const StoredKey& key, size_t part) const;

  // The key as diagnostics show it.
  std::string Describe(const StoredKey& key) const;

  BaseType type = reflection::String;  // String or an integer.
  Radix radix = Radix::kDecimal;
  // Of a tuple. It is stored as a string; see bijou::Tuple.
  std::vector<KeyFormat> parts = {};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_KEYS_KEY_FORMAT_H_
