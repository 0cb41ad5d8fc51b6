// A set of the values of a small enum.

#ifndef BIJOU_COMPILER_BASE_ENUM_SET_H_
#define BIJOU_COMPILER_BASE_ENUM_SET_H_

#include <cstdint>
#include <initializer_list>

namespace bijou::compiler {

// The values of `Enum` are below 32.
template <typename Enum>
class EnumSet {
 public:
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> values) {
    for (const Enum value : values) bits_ |= BitOf(value);
  }

  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool contains(Enum value) const {
    return (bits_ & BitOf(value)) != 0;
  }

  constexpr EnumSet operator|(Enum value) const {
    EnumSet result = *this;
    result.bits_ |= BitOf(value);
    return result;
  }
  constexpr bool operator==(const EnumSet&) const = default;

 private:
  static constexpr uint32_t BitOf(Enum value) {
    return uint32_t{1} << static_cast<uint32_t>(value);
  }

  uint32_t bits_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_ENUM_SET_H_
