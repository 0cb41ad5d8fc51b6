// A string key that is joined from texts and integers.

#ifndef BIJOU_INTERNAL_LOOKUP_JOINED_TEXT_H_
#define BIJOU_INTERNAL_LOOKUP_JOINED_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/key_kinds.h"
#include "bijou/internal/lookup/piecewise_text.h"

namespace bijou::internal {

// A view of a text, or an integer.
struct KeyPart {
  enum Kind : uint8_t { kText, kNotNegative, kNegative };

  template <typename Part>
  BIJOU_INLINE explicit KeyPart(const Part& part) {
    if constexpr (kIsIntegerKey<Part>) {
      number = NumberOf(part);
      kind = IsNegative(part) ? kNegative : kNotNegative;
    } else {
      text = BytesOf(part);
    }
  }

  std::string_view text;
  uint64_t number = 0;
  Kind kind = kText;
};

// The text of a part. That of an integer is its decimal digits.
class SpeltPart {
 public:
  BIJOU_INLINE void Spell(const KeyPart& part) {
    text_ = part.text;
    if (part.kind == KeyPart::kText) return;
    uint64_t rest =
        part.kind == KeyPart::kNegative ? 0 - part.number : part.number;
    // Dividing 64 bits is a library call on a small core.
    for (; rest > UINT32_MAX; rest /= 10) Prepend('0' + rest % 10);
    auto small = static_cast<uint32_t>(rest);
    do {
      Prepend('0' + small % 10);
    } while ((small /= 10) != 0);
    if (part.kind == KeyPart::kNegative) Prepend('-');
  }

  std::string_view text() const {
    if (digit_count_ == 0) return text_;
    return {digits_ + sizeof(digits_) - digit_count_, digit_count_};
  }

 private:
  void Prepend(uint64_t c) {
    digits_[sizeof(digits_) - ++digit_count_] = static_cast<char>(c);
  }

  std::string_view text_;
  char digits_[20] = {};
  uint8_t digit_count_ = 0;
};

// One or more parts, with a separator between each two.
template <size_t kParts>
class JoinedText : public PiecewiseText<JoinedText<kParts>> {
 public:
  BIJOU_INLINE JoinedText(const KeyPart (&parts)[kParts], char separator)
      : separator_(separator) {
    for (size_t i = 0; i < kParts; ++i) {
      parts_[i].Spell(parts[i]);
      size_ += parts_[i].text().size();
    }
  }

  size_t size() const { return size_; }

  std::string_view Copy(size_t from, char* buffer, size_t room) const {
    size_t filled = 0;
    for (size_t i = 0; i < kParts && filled < room; ++i) {
      const std::string_view part = parts_[i].text();
      if (from > part.size()) {
        from -= part.size() + 1;
        continue;
      }
      while (from < part.size() && filled < room) {
        buffer[filled++] = part[from++];
      }
      if (i + 1 < kParts && filled < room) buffer[filled++] = separator_;
      from = 0;
    }
    return {buffer, filled};
  }

 private:
  SpeltPart parts_[kParts];
  size_t size_ = kParts - 1;
  char separator_;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_JOINED_TEXT_H_
