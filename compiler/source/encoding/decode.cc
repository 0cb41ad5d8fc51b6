#include "compiler/source/encoding/decode.h"

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/strings/ascii.h"
#include "compiler/base/os/process.h"
#include "compiler/base/text.h"
#include "compiler/source/encoding/code_page.h"

namespace bijou::compiler {
namespace {

struct WideEncoding {
  std::string_view name;
  size_t unit_size;
  bool is_big_endian;
};

constexpr WideEncoding kWideEncodings[] = {
    {.name = "UTF16", .unit_size = 2, .is_big_endian = false},
    {.name = "UTF16LE", .unit_size = 2, .is_big_endian = false},
    {.name = "UTF16BE", .unit_size = 2, .is_big_endian = true},
    {.name = "UTF32", .unit_size = 4, .is_big_endian = false},
    {.name = "UTF32LE", .unit_size = 4, .is_big_endian = false},
    {.name = "UTF32BE", .unit_size = 4, .is_big_endian = true},
};

bool DecodeWide(std::string_view bytes, const WideEncoding& encoding,
                std::string& out) {
  constexpr uint32_t kHighSurrogates = 0xd800;
  constexpr uint32_t kLowSurrogates = 0xdc00;
  constexpr uint32_t kSurrogatesOfAKind = 0x400;
  constexpr uint32_t kLastCharacter = 0x10ffff;
  const size_t size = encoding.unit_size;
  const auto take_unit = [&] {
    uint32_t unit = 0;
    for (size_t i = 0; i < size; ++i) {
      unit =
          unit << 8 | (bytes[encoding.is_big_endian ? i : size - 1 - i] & 0xff);
    }
    bytes.remove_prefix(size);
    return unit;
  };
  while (bytes.size() >= size) {
    uint32_t character = take_unit();
    if (size == 2 && character - kHighSurrogates < kSurrogatesOfAKind &&
        bytes.size() >= size) {
      const uint32_t low = take_unit() - kLowSurrogates;
      if (low >= kSurrogatesOfAKind) return false;
      character =
          0x10000 + (character - kHighSurrogates) * kSurrogatesOfAKind + low;
    }
    if (character - kHighSurrogates < 2 * kSurrogatesOfAKind ||
        character > kLastCharacter) {
      return false;
    }
    AppendUtf8(character, out);
  }
  return bytes.empty();
}

// Whether the text is valid; nothing if the encoding is unknown.
std::optional<bool> Decode(std::string_view bytes, const std::string& encoding,
                           std::string& out) {
  std::string name = absl::AsciiStrToUpper(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  if (name == "UTF8") {
    const size_t valid = ValidUtf8Prefix(bytes);
    out += bytes.substr(0, valid);
    return valid == bytes.size();
  }
  for (const WideEncoding& wide : kWideEncodings) {
    if (name == wide.name) return DecodeWide(bytes, wide, out);
  }
  if (const std::optional<CodePage> page = CodePage::Find(name)) {
    return page->Decode(bytes, out);
  }
  return DecodeWithSystem(bytes, encoding, out);
}

}  // namespace

Decoding DecodeToUtf8(std::string_view bytes, const std::string& encoding,
                      std::string& out) {
  const std::optional<bool> is_valid = Decode(bytes, encoding, out);
  if (!is_valid) return Decoding::kUnknownEncoding;
  return *is_valid ? Decoding::kDone : Decoding::kInvalidText;
}

}  // namespace bijou::compiler
