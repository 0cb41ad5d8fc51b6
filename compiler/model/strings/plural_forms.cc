#include "compiler/model/strings/plural_forms.h"

#include <algorithm>
#include <optional>

#include "bijou/internal/plural_rule.h"
#include "compiler/base/status.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

using internal::PluralOp;

struct Operator {
  std::string_view spelling;
  int precedence;
  PluralOp op;
};

// A spelling comes before its prefixes.
constexpr Operator kOperators[] = {
    {"||", 1, PluralOp::kOr},       {"&&", 2, PluralOp::kAnd},
    {"==", 3, PluralOp::kEqual},    {"!=", 3, PluralOp::kUnequal},
    {"<=", 4, PluralOp::kAtMost},   {">=", 4, PluralOp::kAtLeast},
    {"<", 4, PluralOp::kLess},      {">", 4, PluralOp::kGreater},
    {"+", 5, PluralOp::kAdd},       {"-", 5, PluralOp::kSubtract},
    {"*", 6, PluralOp::kMultiply},  {"/", 6, PluralOp::kDivide},
    {"%", 6, PluralOp::kRemainder},
};

// Bounds the parser's recursion too. The longest real rule is a third of it.
constexpr size_t kMaxExpressionSize = 1500;

// Each function's `held` is how many values the program has on its stack.
class ExpressionCompiler {
 public:
  explicit ExpressionCompiler(std::string_view text) : rest_(text) {}

  std::optional<std::string> Compile() {
    if (rest_.size() > kMaxExpressionSize || !Conditional(0) ||
        !Trim(rest_).empty()) {
      return std::nullopt;
    }
    Emit(PluralOp::kReturn);
    return code_;
  }

 private:
  bool Take(std::string_view token) {
    rest_ = Trim(rest_);
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void Emit(PluralOp op) { code_ += static_cast<char>(op); }

  // Returns where the operand ends.
  size_t Emit(PluralOp op, uint64_t operand) {
    Emit(op);
    code_.append(sizeof(uint32_t), 0);
    SetOperand(code_.size(), operand);
    return code_.size();
  }
  void SetOperand(size_t end, uint64_t operand) {
    StoreScalar(operand, reflection::UInt,
                reinterpret_cast<uint8_t*>(&code_[end - sizeof(uint32_t)]));
  }

  bool Conditional(size_t held) {
    if (!Binary(1, held)) return false;
    if (!Take("?")) return true;
    const size_t to_else = Emit(PluralOp::kSkipIfZero, 0);
    if (!Conditional(held) || !Take(":")) return false;
    const size_t to_end = Emit(PluralOp::kSkip, 0);
    SetOperand(to_else, to_end - to_else);
    if (!Conditional(held)) return false;
    SetOperand(to_end, code_.size() - to_end);
    return true;
  }

  bool Binary(int precedence, size_t held) {
    if (!Unary(held)) return false;
    for (;;) {
      const Operator* next =
          std::find_if(std::begin(kOperators), std::end(kOperators),
                       [&](const Operator& known) {
                         return Trim(rest_).starts_with(known.spelling);
                       });
      if (next == std::end(kOperators) || next->precedence < precedence) {
        return true;
      }
      Take(next->spelling);
      if (!Binary(next->precedence + 1, held + 1)) return false;
      Emit(next->op);
    }
  }

  bool Unary(size_t held) {
    if (held >= internal::kPluralStackSize) return false;
    if (Take("(")) return Conditional(held) && Take(")");
    if (Take("!")) {
      Emit(PluralOp::kNumber, 0);
      if (!Unary(held + 1)) return false;
      Emit(PluralOp::kEqual);
      return true;
    }
    if (Take("n")) {
      Emit(PluralOp::kCount);
      return true;
    }
    const std::string_view digits =
        rest_.substr(0, rest_.find_first_not_of("0123456789"));
    const std::optional<uint64_t> number =
        ParseScalar(digits, reflection::UInt);
    if (number) Emit(PluralOp::kNumber, *number);
    return number && Take(digits);
  }

  std::string_view rest_;
  std::string code_;
};

std::string_view Setting(std::string_view text, std::string_view name) {
  for (const std::string_view part : Split(text, ';')) {
    const size_t equals = part.find('=');
    if (equals != part.npos && Trim(part.substr(0, equals)) == name) {
      return part.substr(equals + 1);
    }
  }
  return {};
}

}  // namespace

const PluralRule& DefaultPluralRule() {
  static const auto* const rule =
      new PluralRule{2, *ExpressionCompiler("n != 1").Compile()};
  return *rule;
}

absl::StatusOr<PluralRule> CompilePluralForms(std::string_view text,
                                              std::string_view place) {
  const std::optional<uint64_t> count =
      ParseScalar(Setting(text, "nplurals"), reflection::UByte);
  const std::optional<std::string> code =
      ExpressionCompiler(Setting(text, "plural")).Compile();
  if (count.value_or(0) == 0 || !code) {
    return FileError(place, "cannot read the Plural-Forms ", Quoted(text),
                     "; it must be like \"nplurals=2; plural=n != 1;\", with "
                     "at most 255 forms");
  }
  return PluralRule{static_cast<uint32_t>(*count), *code};
}

}  // namespace bijou::compiler
