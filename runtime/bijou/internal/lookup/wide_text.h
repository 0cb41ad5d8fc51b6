// A key in UTF-16 or UTF-32, which stands for the same text in UTF-8.

#ifndef BIJOU_INTERNAL_LOOKUP_WIDE_TEXT_H_
#define BIJOU_INTERNAL_LOOKUP_WIDE_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/internal/lookup/piecewise_text.h"

namespace bijou::internal {

// It does not own the characters. Half of a surrogate pair takes the three
// bytes that its number would, which no valid key has.
template <typename Char>
class WideText : public PiecewiseText<WideText<Char>> {
 public:
  explicit WideText(std::basic_string_view<Char> units) : units_(units) {
    uint32_t bits = 0;
    for (size_t at = 0; at < units.size(); ++at) bits |= UnitAt(at);
    if (bits < 0x80) {
      size_ = units.size();
      return;
    }
    for (size_t at = 0; at < units.size();) size_ += SizeOf(Next(at));
  }

  size_t size() const { return size_; }

  std::string_view Copy(size_t from, char* buffer, size_t room) const {
    size_t filled = 0;
    if (size_ == units_.size()) {
      for (; filled < room && from + filled < size_; ++filled) {
        buffer[filled] = static_cast<char>(units_[from + filled]);
      }
      return {buffer, filled};
    }
    size_t position = 0;
    for (size_t at = 0; at < units_.size() && filled < room;) {
      const uint32_t character = Next(at);
      for (uint32_t i = 0; i < SizeOf(character) && filled < room; ++i) {
        if (position++ >= from) buffer[filled++] = ByteOf(character, i);
      }
    }
    return {buffer, filled};
  }

 private:
  static uint32_t SizeOf(uint32_t character) {
    return character < 0x80      ? 1
           : character < 0x800   ? 2
           : character < 0x10000 ? 3
                                 : 4;
  }

  static char ByteOf(uint32_t character, uint32_t i) {
    const uint32_t size = SizeOf(character);
    const uint32_t bits = character >> 6 * (size - 1 - i);
    if (size == 1) return static_cast<char>(bits);
    if (i != 0) return static_cast<char>(0x80 | (bits & 0x3f));
    // A number beyond Unicode must not come out as some other character.
    return static_cast<char>(character > 0x10ffff ? 0xff
                                                  : 0xff00U >> size | bits);
  }

  uint32_t UnitAt(size_t at) const {
    return static_cast<std::make_unsigned_t<Char>>(units_[at]);
  }

  // Reads the character at `at`, and moves past it.
  uint32_t Next(size_t& at) const {
    const uint32_t unit = UnitAt(at++);
    if (unit - 0xd800 >= 0x400 || at == units_.size() ||
        UnitAt(at) - 0xdc00 >= 0x400) {
      return unit;
    }
    return 0x10000 + ((unit - 0xd800) << 10 | (UnitAt(at++) - 0xdc00));
  }

  std::basic_string_view<Char> units_;
  size_t size_ = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_WIDE_TEXT_H_
