// The type of an option, and the member of Arguments in which it is kept.
//
// Each function below describes one type. `member` points into Arguments or
// into one of its parts, as in Text("NAME", &SourceOptions::sheet), and
// `placeholder` stands for the value in the help.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_VALUE_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_VALUE_H_

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "compiler/driver/options/arguments.h"

namespace bijou::compiler {

struct OptionValue {
  enum class Type { kSwitch, kText, kPath, kChoice, kWhole, kReal, kSize };

  // Nothing for a switch, a number for the last three types, and else text.
  using Parsed = std::variant<std::monostate, std::string, uint64_t, double>;

  Type type;
  std::string placeholder = {};
  bool is_list = false;  // Then the option may be repeated.
  std::vector<std::string> choices = {};

  // Returns false for a value that the member cannot take.
  std::function<bool(Arguments&, const Parsed&)> store = nullptr;
  // Whether the member differs from its default. A program that fills in the
  // structs itself is then held to the same rules as a command line.
  std::function<bool(const Arguments&)> is_given = nullptr;
};

namespace option_value_internal {

// `Whole` is Arguments, const or not.
template <typename Whole, typename Part, typename Member>
auto& MemberOf(Whole& arguments, Member Part::*member) {
  const auto parts = std::tie(arguments, arguments.compile,
                              arguments.compile.source, arguments.outputs,
                              arguments.query, arguments.dump, arguments.tune);
  return std::get<
             std::conditional_t<std::is_const_v<Whole>, const Part&, Part&>>(
             parts).*
         member;
}

inline bool Store(const OptionValue::Parsed& value, std::string& member) {
  member = std::get<std::string>(value);
  return true;
}

inline bool Store(const OptionValue::Parsed& value,
                  std::vector<std::string>& member) {
  return Store(value, member.emplace_back());
}

inline bool Store(const OptionValue::Parsed& value, double& member) {
  member = std::get<double>(value);
  return true;
}

template <std::unsigned_integral Number>
bool Store(const OptionValue::Parsed& value, Number& member) {
  member = static_cast<Number>(std::get<uint64_t>(value));
  return member == std::get<uint64_t>(value);
}

template <typename Value>
bool Store(const OptionValue::Parsed& value, std::optional<Value>& member) {
  return Store(value, member.emplace());
}

template <typename Member>
bool Differs(const Member& member, const Member& usual) {
  return member != usual;
}

template <typename Value>
bool Differs(const std::optional<Value>& member, const std::optional<Value>&) {
  return member.has_value();
}

template <typename Part, typename Member>
auto DiffersFromDefault(Member Part::*member) {
  return [member](const Arguments& arguments) {
    const Arguments usual;
    return Differs(MemberOf(arguments, member), MemberOf(usual, member));
  };
}

template <typename Part, typename Member>
OptionValue Plain(OptionValue::Type type, const std::string& placeholder,
                  Member Part::*member) {
  return {.type = type,
          .placeholder = placeholder,
          .is_list = std::is_same_v<Member, std::vector<std::string>>,
          .store =
              [member](Arguments& arguments, const OptionValue::Parsed& value) {
                return Store(value, MemberOf(arguments, member));
              },
          .is_given = DiffersFromDefault(member)};
}

}  // namespace option_value_internal

// Takes no value, and sets the member to `state`.
template <typename Part, typename Member>
OptionValue Switch(Member Part::*member, bool state = true) {
  using option_value_internal::MemberOf;
  return {.type = OptionValue::Type::kSwitch,
          .store =
              [=](Arguments& arguments, const OptionValue::Parsed&) {
                MemberOf(arguments, member) = state;
                return true;
              },
          .is_given =
              [=](const Arguments& arguments) {
                return MemberOf(arguments, member) == state;
              }};
}

template <typename Pointer>
OptionValue Text(const std::string& placeholder, Pointer member) {
  return option_value_internal::Plain(OptionValue::Type::kText, placeholder,
                                      member);
}

template <typename Pointer>
OptionValue Path(const std::string& placeholder, Pointer member) {
  return option_value_internal::Plain(OptionValue::Type::kPath, placeholder,
                                      member);
}

template <typename Pointer>
OptionValue WholeNumber(const std::string& placeholder, Pointer member) {
  return option_value_internal::Plain(OptionValue::Type::kWhole, placeholder,
                                      member);
}

template <typename Pointer>
OptionValue RealNumber(const std::string& placeholder, Pointer member) {
  return option_value_internal::Plain(OptionValue::Type::kReal, placeholder,
                                      member);
}

// A number of bytes, which may have a unit as in 512M.
template <typename Pointer>
OptionValue ByteSize(Pointer member) {
  return option_value_internal::Plain(OptionValue::Type::kSize, "SIZE", member);
}

// One of some words, each with its meaning. The help lists all the words,
// unless there is a placeholder.
template <typename Meaning, typename Pointer>
OptionValue Choice(Pointer member,
                   const std::vector<std::pair<std::string, Meaning>>& meanings,
                   const std::string& placeholder = "") {
  OptionValue value = {
      .type = OptionValue::Type::kChoice,
      .is_given = option_value_internal::DiffersFromDefault(member)};
  for (const auto& [word, meaning] : meanings) {
    value.placeholder += (value.choices.empty() ? "" : "|") + word;
    value.choices.push_back(word);
  }
  if (!placeholder.empty()) value.placeholder = placeholder;
  value.store = [=](Arguments& arguments, const OptionValue::Parsed& parsed) {
    for (const auto& [word, meaning] : meanings) {
      if (word != std::get<std::string>(parsed)) continue;
      option_value_internal::MemberOf(arguments, member) = meaning;
      return true;
    }
    return false;
  };
  return value;
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_VALUE_H_
